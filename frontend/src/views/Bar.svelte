<!-- @component The whole window while programs are in front. It has no room for a dialog. -->
<script lang="ts">
  import type { Work } from '../bridge/types';
  import Icon from '../components/Icon.svelte';
  import { patron } from '../messages';
  import { sessionTime } from '../page/sampled.svelte';
  import type { Watch } from '../session/watch';

  interface Props {
    windows: Work['windows'];
    watch: Watch;
    onhome: () => void;
    onshow: (window: number) => void;
    onstepaway: (() => void) | undefined;
    onsignout: () => void;
  }

  let { windows, watch, onhome, onshow, onstepaway, onsignout }: Props = $props();

  const text = $derived(patron.home);
  const time = sessionTime(() => watch);
  const { limitMs, near } = $derived(time.value);
  const activeId = $derived(windows.find(({ active }) => active)?.id);
  let list: HTMLElement;

  // More windows than fit can be scrolled to, and the home view lists them all.
  $effect(() => {
    if (activeId !== undefined)
      list.querySelector('[aria-current]')?.scrollIntoView({ inline: 'nearest' });
  });
</script>

<main>
  <h1 class="unseen">{patron.bar.title}</h1>
  <button onclick={onhome}><Icon name="home" />{patron.bar.home}</button>
  <div class="windows" role="group" aria-label={text.windows} bind:this={list}>
    {#each windows as { id, title, active } (id)}
      <button aria-current={active || undefined} onclick={() => onshow(id)}>
        <span dir="auto">{title.trim() || text.untitled}</span>
      </button>
    {/each}
  </div>
  <p class={{ near }}>
    <Icon name="clock" />
    {#if limitMs === null}
      {text.noLimit}
    {:else}
      <span class="unseen">{text.timeLeft}</span>
      <span role="timer">{patron.remaining(limitMs)}</span>
    {/if}
  </p>
  {#if onstepaway}<button onclick={onstepaway}><Icon name="lock" />{patron.stepAway}</button>{/if}
  <button class="leave" onclick={onsignout}><Icon name="leave" />{patron.signOut}</button>
</main>

<style>
  main {
    --focus: var(--lamp);
    display: flex;
    align-items: center;
    gap: 0.5em;
    block-size: 100vh;
    padding-inline: 0.5em;
    overflow: hidden;
    background: var(--accent);
    color: var(--on-accent);
    /* The width bounds it on an upright screen, and until Go has resized the window. */
    font-size: calc(min(28vh, 1.6vw) * var(--text-scale));
    white-space: nowrap;
  }
  button,
  p {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.4em;
    block-size: calc(2.8em / var(--text-scale));
    padding-inline: calc(0.75em / var(--text-scale));
    border-radius: 0.55em;
    font-weight: 700;
  }
  button {
    border: 0.08em solid var(--on-accent-soft);
    background: none;
    color: inherit;
    font: inherit;
    font-weight: 700;
    cursor: pointer;
  }
  button:hover {
    background: var(--accent-deep);
  }
  button:focus-visible {
    outline-width: 0.18em;
    outline-offset: 0.08em;
  }
  button.leave {
    background: var(--surface);
    color: var(--accent);
  }
  p {
    justify-content: center;
    /* Room for the seconds, so that the windows keep their places. */
    min-inline-size: 9.75em;
    font-variant-numeric: tabular-nums;
  }
  .near {
    background: var(--lamp);
    color: var(--ink);
  }
  .windows {
    display: flex;
    flex: 1;
    gap: 0.25em;
    min-inline-size: 0;
    padding: 0.3em;
    overflow-x: auto;
    scroll-padding-inline: 1.5em;
    scrollbar-width: none;
  }
  .windows::-webkit-scrollbar {
    display: none;
  }
  .windows button {
    flex: 0 1 15em;
    min-inline-size: 2.9em;
    padding-inline: 0.4em;
    border-color: var(--tint-edge, transparent);
    background: var(--accent-deep);
    font-weight: 400;
  }
  .windows button[aria-current] {
    min-inline-size: 7em;
    background: var(--accent-tint);
    box-shadow: inset 0 -0.25em var(--lamp);
    color: var(--accent-deep);
    font-weight: 700;
  }
  .windows span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
