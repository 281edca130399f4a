<!-- @component The room's summary. Each count is also a filter. -->
<script lang="ts">
  import type { Terminal } from '../../bridge/hub';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import { type Filter, FILTERS } from './standing';

  let { terminals, value = $bindable() }: { terminals: Terminal[]; value: Filter } = $props();
</script>

<div role="group" aria-label={text.room.show}>
  {#each Object.keys(FILTERS) as Filter[] as filter (filter)}
    <button type="button" aria-pressed={filter === value} onclick={() => (value = filter)}>
      <strong>{staffText.number(terminals.filter(FILTERS[filter]).length)}</strong>
      {text.room.filters[filter]}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    overflow: hidden;
    border: var(--stroke) solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  button {
    display: flex;
    flex: auto;
    flex-flow: column;
    align-items: center;
    justify-content: center;
    gap: 0 0.5rem;
    min-block-size: 3.25rem;
    padding: 0.25rem 0.75rem;
    border: 0;
    outline-offset: -0.1875rem;
    background: none;
    color: inherit;
    font: inherit;
    font-size: var(--text-small);
    white-space: nowrap;
    cursor: pointer;
  }
  button + button {
    border-inline-start: var(--stroke) solid var(--line);
  }
  button:hover {
    background: var(--paper);
  }
  button[aria-pressed='true'] {
    box-shadow: inset 0 -0.1875rem var(--accent);
    background: var(--accent-tint);
    color: var(--accent-deep);
    font-weight: 700;
  }
  strong {
    font-size: 1.5rem;
    font-weight: 700;
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
  }
  @media (width >= 72rem) {
    button {
      flex-flow: row;
    }
  }
</style>
