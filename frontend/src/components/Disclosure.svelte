<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    open?: boolean;
    children: Snippet;
  }

  let { label, open = $bindable(false), children }: Props = $props();
</script>

<details bind:open>
  <summary class="small">{label}</summary>
  {#if open}{@render children()}{/if}
</details>

<style>
  summary {
    inline-size: fit-content;
    padding-block: 0.625rem;
    color: var(--accent);
    font-weight: 700;
    cursor: pointer;
  }
</style>
