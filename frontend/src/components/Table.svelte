<!-- @component The look of the staff area's tables. Its children are the rows. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, heads, children }: { label: string; heads: string[]; children: Snippet } = $props();
</script>

<table class="small" aria-label={label}>
  <thead class="soft">
    <tr>
      {#each heads as head (head)}<th scope="col">{head}</th>{/each}
    </tr>
  </thead>
  <tbody>{@render children()}</tbody>
</table>

<style>
  table {
    inline-size: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  table :global(:is(th, td)) {
    padding-block: 0.375rem;
    padding-inline: 0 0.75rem;
    text-align: start;
  }
  tbody :global(tr) {
    border-block-start: var(--stroke) solid var(--line);
  }
</style>
