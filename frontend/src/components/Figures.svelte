<!-- @component A row of headline numbers. -->
<script lang="ts">
  let { figures }: { figures: { label: string; value: string; note?: string }[] } = $props();
</script>

<dl>
  {#each figures as { label, value, note } (label)}
    <div>
      <dt class="small">{label}</dt>
      <dd>
        <strong>{value}</strong>
        {#if note}<span class="small">{note}</span>{/if}
      </dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0.625rem;
  }
  div {
    flex: auto;
    padding: 0.75rem 1rem;
    border-radius: var(--radius);
    background: var(--accent-tint);
    color: var(--accent-deep);
  }
  strong {
    font-size: 1.75rem;
    line-height: 1.2;
  }
</style>
