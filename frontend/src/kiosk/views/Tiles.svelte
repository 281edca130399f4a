<!-- @component The programs and sites that a patron may open. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { problemOf } from '../../bridge/problem';
  import type { Tile } from '../../bridge/types';
  import { app } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProgramIcon from '../../components/ProgramIcon.svelte';
  import { explain, patron } from '../../messages';

  let { session, edition, desktop }: { session: number; edition: number; desktop: boolean } =
    $props();

  /** How long a program may take to show its window before its tile works again. */
  const OPENING_MS = 10_000;
  const MANY = 10;
  const id = $props.id();
  const text = $derived(patron.tiles);
  const opening = new SvelteSet<string>();

  let tiles = $state.raw<Tile[]>();
  let unread = $state(false);
  let error = $state('');
  let asked: number | undefined;

  async function load() {
    const mine = (asked = edition);
    const answer = await app.Tiles(session).catch(() => undefined);
    if (mine !== asked) return;
    unread = !answer;
    tiles = answer ?? tiles;
  }

  async function launch(name: string) {
    if (opening.has(name)) return;
    opening.add(name);
    error = '';
    try {
      await app.Launch(session, name);
      setTimeout(() => opening.delete(name), OPENING_MS);
    } catch (rejection) {
      const problem = problemOf(rejection);
      error = problem.code === 'launch_failed' ? text.failed(name) : explain(problem);
      opening.delete(name);
    }
  }

  $effect(() => {
    if (edition !== asked) void load();
  });
</script>

{#if unread}
  <ErrorNotice message={patron.problems.internal} />
  <div><Button onclick={load}>{patron.retry}</Button></div>
{:else if tiles?.length}
  <section class="stack" aria-labelledby={id}>
    <h2 {id}>{text.title}</h2>
    {#if error}<div class="error"><ErrorNotice message={error} /></div>{/if}
    <div class={['tiles', { many: tiles.length > MANY }]}>
      {#each tiles as tile (tile.name)}
        {@const busy = opening.has(tile.name)}
        <button aria-disabled={busy || undefined} onclick={() => launch(tile.name)}>
          <ProgramIcon {tile} />
          <span class="words">
            <bdi>{tile.name}</bdi>
            {#if busy}<span class="opening small" aria-hidden="true">{text.opening}</span>{/if}
          </span>
        </button>
      {/each}
    </div>
    <p class="unseen" aria-live="polite">{opening.size > 0 ? text.spoken([...opening]) : ''}</p>
  </section>
{:else if tiles && !desktop}
  <Notice><p>{text.none}</p></Notice>
{/if}

<style>
  section {
    --gap: 0.75rem;
  }
  /* Stays in sight of a tile far down the page. */
  .error {
    position: sticky;
    inset-block-start: 0.5rem;
    z-index: 1;
  }
  .tiles {
    --icon: 4rem;
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    gap: 0.875rem;
  }
  button {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 0.75rem;
    min-block-size: 10.5rem;
    padding: 1.5rem 0.75rem 0.5rem;
    border: var(--stroke) solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-weight: 700;
    line-height: 1.25;
    cursor: pointer;
  }
  button:hover,
  button[aria-disabled] {
    border-color: var(--accent);
    background: var(--accent-tint);
  }
  button[aria-disabled] {
    cursor: progress;
  }
  .words {
    display: grid;
    gap: 0.125rem;
  }
  .opening {
    color: var(--accent);
    font-weight: 400;
  }
  .many {
    --icon: 2.75rem;
    grid-template-columns: repeat(auto-fill, minmax(13.5rem, 1fr));
    gap: 0.625rem;
  }
  .many button {
    flex-direction: row;
    min-block-size: 4.25rem;
    padding: 0.5rem 0.75rem;
    text-align: start;
  }
</style>
