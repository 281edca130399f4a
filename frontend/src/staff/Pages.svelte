<!-- @component The frame around the staff's pages: a menu, and the page that is chosen from it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { staffText } from '../messages/staff';

  interface Props {
    pages: { title: string; view: Snippet }[];
    top: Snippet;
    /** Goes at the foot of the menu. */
    foot: Snippet;
  }

  let { pages, top, foot }: Props = $props();

  let current = $state(0);
</script>

<div class="area">
  <div class="top">{@render top()}</div>
  <nav aria-label={staffText.area}>
    {#each pages as { title }, i (title)}
      <button aria-current={i === current ? 'page' : undefined} onclick={() => (current = i)}>
        {title}
      </button>
    {/each}
    <div class="foot">{@render foot()}</div>
  </nav>
  {#key current}
    <main><div class="page stack">{@render pages[current]?.view()}</div></main>
  {/key}
</div>

<style>
  .area {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 14.5rem minmax(0, 1fr);
    block-size: 100vh;
  }
  .top {
    grid-column: 1 / -1;
  }
  nav {
    display: flex;
    flex-direction: column;
    gap: 0.375rem;
    padding: 1.5rem 1rem;
    overflow-y: auto;
    border-inline-end: var(--stroke) solid var(--line);
    background: var(--surface);
  }
  button {
    flex: none;
    min-block-size: var(--target);
    padding-inline: 1rem;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    background: var(--paper);
  }
  button[aria-current] {
    background: var(--accent-tint);
    color: var(--accent-deep);
    font-weight: 700;
  }
  .foot {
    display: grid;
    margin-block-start: auto;
  }
  main {
    position: relative;
    overflow-y: auto;
  }
  .page {
    max-inline-size: 60rem;
    margin-inline: auto;
    padding: 1.5rem 2rem;
  }
</style>
