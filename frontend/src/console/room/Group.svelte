<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import Checkbox from '../../components/Checkbox.svelte';
  import { text } from '../../messages/console.en';
  import Card from './Card.svelte';
  import type { Section } from './standing';

  interface Props {
    section: Section;
    /** Of the whole group, whatever the filters hide. */
    summary: string;
    now: number;
    selected: SvelteSet<string>;
    onopen: (id: string) => void;
  }

  let { section, summary, now, selected, onopen }: Props = $props();

  const ids = $derived(section.terminals.map(({ id }) => id));

  function select(some: string[], on: boolean) {
    for (const id of some) selected[on ? 'add' : 'delete'](id);
  }
</script>

<section style:--cards={Math.max(2, ids.length)}>
  <div class="row">
    <h2><span class="soft"><bdi>{section.branch}</bdi> ·</span> <bdi>{section.group}</bdi></h2>
    <p class="soft small">{summary}</p>
    <Checkbox
      aria-label={text.room.selectAll(section.group)}
      bind:checked={() => ids.every((id) => selected.has(id)), (on) => select(ids, on)}
    >
      <span class="all small">
        {text.room.filters.all}
      </span>
    </Checkbox>
  </div>
  <ul class="plain">
    {#each section.terminals as terminal (terminal.id)}
      <Card
        {terminal}
        {now}
        selected={selected.has(terminal.id)}
        onselect={(on) => select([terminal.id], on)}
        onopen={() => onopen(terminal.id)}
      />
    {/each}
  </ul>
</section>

<style>
  /* Small groups share a line. */
  section {
    flex: var(--cards) 1 calc(var(--cards) * 11.125rem - 0.625rem);
    min-inline-size: 0;
  }
  .row {
    flex-wrap: nowrap;
    gap: 0.625rem;
  }
  h2 {
    font-size: 1.125rem;
  }
  h2 span,
  .all {
    font-weight: 400;
  }
  .all {
    white-space: nowrap;
  }
  p {
    flex: 1;
    white-space: nowrap;
  }
  .row :global(input) {
    scale: 0.8;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr));
    gap: 0.625rem;
  }
</style>
