<script lang="ts">
  import Heading from '../components/Heading.svelte';
  import Icon from '../components/Icon.svelte';
  import Masthead from '../components/Masthead.svelte';
  import Notice from '../components/Notice.svelte';
  import { patron } from '../messages';
  import { sampled } from '../page/sampled.svelte';
  import type { Watch } from '../session/watch';

  interface Props {
    name: string;
    libraryName: string;
    watch: Watch;
    onsignout: () => void;
  }

  let { name, libraryName, watch, onsignout }: Props = $props();

  const text = patron.home;
  const time = sampled(() => ({ leftMs: watch.leftMs, limitMs: watch.nearLimitMs }));
</script>

<div class="home">
  <Masthead title={libraryName || patron.library} {onsignout} />
  <main class="stack">
    <div class="greeting">
      <Heading text={text.greeting(name)} />
      <p class="soft">{text.lead}</p>
    </div>
    <div class="panel time">
      <span class="dial"><Icon name="clock" /></span>
      <div>
        <p class="soft">{text.timeLeft}</p>
        <p class="left" role="timer">{patron.remaining(time.value.leftMs)}</p>
        {#if time.value.limitMs === null}<p class="soft">{text.extend}</p>{/if}
      </div>
    </div>
    {#if time.value.limitMs !== null}
      <Notice tone="caution"><p>{text.limit(time.value.limitMs)}</p></Notice>
    {/if}
  </main>
</div>

<style>
  .home {
    display: grid;
    grid-template-rows: auto 1fr;
    min-block-size: 100vh;
  }
  main {
    place-self: center;
    inline-size: min(100%, 48rem);
    padding: 2rem 2rem 5rem;
  }
  .greeting {
    --text-title: var(--text-display);
    display: grid;
    gap: 0.5rem;
    margin-block-end: 1rem;
  }
  .time {
    display: flex;
    align-items: center;
    gap: 1.75rem;
    padding: 2rem;
  }
  .dial {
    display: flex;
    padding: 1.25rem;
    border-radius: 50%;
    background: var(--accent-tint);
    color: var(--accent);
    font-size: 2.25rem;
  }
  .left {
    color: var(--accent);
    font-size: 2.5rem;
    font-weight: 700;
    font-variant-numeric: tabular-nums;
    line-height: 1.25;
  }
</style>
