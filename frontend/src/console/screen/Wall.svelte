<!-- @component Numbers and terminals, to be read across a room. It never has a name or a card. -->
<script lang="ts">
  import type { Display } from '../../bridge/screen';
  import Notice from '../../components/Notice.svelte';
  import Options from '../../lobby/Options.svelte';
  import { patron } from '../../messages';
  import Prospect from './Prospect.svelte';
  import { clockOf, waitOf } from './words';

  let { display, lost }: { display: Display; lost: boolean } = $props();

  const MOST_SHOWN = 12;
  const text = $derived(patron.wall);
</script>

<svelte:head><title>{text.title}</title></svelte:head>

<div class="wall">
  <header>
    <h1>{text.title}</h1>
    <p><bdi>{display.libraryName}</bdi></p>
    {#if !lost}<p class="now">{patron.clock(Date.parse(display.now), display.zone)}</p>{/if}
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
  <main tabindex="0">
    {#if lost}
      <div><Notice tone="error"><p>{text.lost}</p></Notice></div>
    {:else}
      {#each display.queues as queue (queue.groupId)}
        {@const turns = queue.waiting.filter(({ terminal }) => terminal)}
        {@const others = queue.waiting.filter(({ terminal }) => !terminal)}
        <section class="panel stack">
          <h2><bdi>{queue.group}</bdi></h2>
          <div aria-live="polite">
            {#if turns.length > 0}
              <h3>{text.turn}</h3>
              <ul class="turns">
                {#each turns as { number, terminal, until } (number)}
                  <li>
                    <strong>{number}</strong>
                    <p>
                      <bdi>{terminal}</bdi>
                      <span>{text.until(clockOf(until ?? display.now))}</span>
                    </p>
                  </li>
                {/each}
              </ul>
            {/if}
          </div>
          <div class="waiting">
            {#if others.length > 0}
              <h3>{text.waiting}</h3>
              <ul>
                {#each others.slice(0, MOST_SHOWN) as { number, waitSeconds } (number)}
                  <li><strong>{number}</strong> <span>{waitOf(waitSeconds)}</span></li>
                {/each}
              </ul>
              {#if others.length > MOST_SHOWN}<p>{text.more(others.length - MOST_SHOWN)}</p>{/if}
            {:else}
              <p class="soft">{text.nobody}</p>
            {/if}
          </div>
          <p class="prospect"><Prospect {queue} /></p>
        </section>
      {:else}
        <div><Notice><p>{text.none}</p></Notice></div>
      {/each}
    {/if}
  </main>
  <footer><Options locked /></footer>
</div>

<style>
  .wall {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    block-size: 100dvh;
  }
  header,
  footer {
    padding: 0.25rem 1rem;
    background: var(--accent);
    color: var(--on-accent);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 1.5rem;
    padding: 1rem 2rem;
    font-size: var(--text-large);
  }
  .now {
    margin-inline-start: auto;
    font-size: var(--text-title);
    font-variant-numeric: tabular-nums;
  }
  main {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
    gap: 1.25rem;
    padding: 1.25rem 2rem;
    overflow-y: auto;
    font-size: var(--text-large);
  }
  h2 {
    font-size: var(--text-title);
  }
  h3 {
    margin-block-end: 0.375rem;
    color: var(--ink-soft);
    font-size: inherit;
  }
  [aria-live]:not(:has(ul)) {
    margin-block-end: -1.125rem;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    gap: 0.625rem;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    flex-direction: column;
    padding: 0.5rem 1rem;
    border-radius: var(--radius);
    box-shadow: inset 0 0 0 var(--stroke) var(--tint-edge, transparent);
    background: var(--accent-tint);
    color: var(--accent-deep);
  }
  strong {
    font-size: var(--text-display);
    line-height: 1.1;
    white-space: nowrap;
  }
  span {
    display: block;
    font-size: var(--text-body);
    font-weight: 400;
  }
  .turns {
    grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr));
  }
  .turns li {
    flex-direction: row;
    align-items: center;
    gap: 1.5rem;
    padding-inline: 1.5rem;
    background: var(--lamp);
    color: var(--ink);
    font-size: var(--text-title);
    font-weight: 700;
    line-height: 1.2;
  }
  .turns strong {
    font-size: 5.5rem;
  }
  .waiting {
    flex: 1;
  }
  .prospect {
    padding-block-start: 0.75rem;
    border-block-start: var(--stroke) solid var(--line);
    font-weight: 700;
  }
</style>
