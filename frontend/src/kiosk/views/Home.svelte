<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Devices, LimitKind, Work } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import Heading from '../../components/Heading.svelte';
  import Icon from '../../components/Icon.svelte';
  import Masthead from '../../components/Masthead.svelte';
  import Notice from '../../components/Notice.svelte';
  import { patron } from '../../messages';
  import { sessionTime } from '../../idle/sampled.svelte';
  import type { Watch } from '../../idle/watch';
  import DeviceControls from './DeviceControls.svelte';
  import Options from '../../lobby/Options.svelte';

  interface Props {
    name: string;
    libraryName: string;
    work: Work;
    devices: Devices;
    watch: Watch;
    limit: LimitKind;
    /** Idleness locks the screen instead of ending the session. */
    held: boolean;
    onshow: (window: number) => void;
    onstepaway: (() => void) | undefined;
    onsignout: () => void;
    children: Snippet;
  }

  let {
    name,
    libraryName,
    work,
    devices,
    watch,
    limit,
    held,
    onshow,
    onstepaway,
    onsignout,
    children,
  }: Props = $props();

  /** Two deadlines this close together are the same one. */
  const SAME_MS = 1_000;
  const id = $props.id();
  const text = $derived(patron.home);
  const time = sessionTime(() => watch);
  const { leftMs, limitMs, near } = $derived(time.value);
  const idleRule = $derived(held ? text.idleLock : text.idle);
</script>

<div class="home">
  <Masthead title={libraryName || patron.library} {onstepaway} {onsignout} />
  <main>
    <div class="page stack">
      <div class="top">
        <div class="greeting">
          <Heading text={text.greeting(name)} />
          <p class="soft">{text.lead}</p>
        </div>
        <div class="panel time">
          <span class="dial"><Icon name="clock" /></span>
          <div>
            <p class="soft small">{text.timeLeft}</p>
            {#if limitMs === null}
              <p class="left">{text.noLimit}</p>
            {:else}
              <p class="left" role="timer">{patron.remaining(limitMs)}</p>
              <p class="small">{patron.limits[limit]}</p>
            {/if}
            {#if limitMs === null || leftMs < limitMs - SAME_MS}<p class="soft small">
                {idleRule(leftMs)}
              </p>{/if}
          </div>
        </div>
      </div>
      {#if near && limitMs !== null}
        <Notice tone="caution"
          ><p>
            {text.limit(Math.max(1, Math.ceil(limitMs / 60_000)) * 60_000)}
            {work.desktop ? '' : patron.files.keep}
          </p></Notice
        >
      {/if}
      {#if work.desktop}
        <div>
          <Button kind="primary" onclick={() => onshow(0)}>
            <Icon name="screen" />{text.desktop}
          </Button>
        </div>
      {/if}
      {#if work.windows.length > 0}
        <section class="stack" aria-labelledby={id}>
          <h2 {id}>{text.windows}</h2>
          <div class="windows">
            {#each work.windows as { id, title } (id)}
              <Button compact onclick={() => onshow(id)}>
                <Icon name="window" /><span dir="auto">{title.trim() || text.untitled}</span>
              </Button>
            {/each}
          </div>
        </section>
      {/if}
      {@render children()}
      <div class="options"><Options><DeviceControls {devices} /></Options></div>
    </div>
  </main>
</div>

<style>
  .home {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    block-size: 100vh;
  }
  main {
    position: relative;
    overflow-y: auto;
  }
  .page {
    --gap: 1.5rem;
    max-inline-size: 68rem;
    min-block-size: 100%;
    margin-inline: auto;
    padding: 2.5rem 2rem 1rem;
  }
  .options {
    margin-block-start: auto;
  }
  section {
    --gap: 0.75rem;
  }
  .top {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 24rem;
    align-items: center;
    gap: 2rem;
  }
  .greeting {
    --text-title: 2.625rem;
    display: grid;
    gap: 0.5rem;
    text-wrap: balance;
  }
  .time {
    display: flex;
    align-items: center;
    gap: 1.125rem;
    padding: 1rem 1.25rem;
  }
  .dial {
    display: flex;
    padding: 0.75rem;
    border-radius: 50%;
    background: var(--accent-tint);
    color: var(--accent);
    font-size: 1.625rem;
  }
  .left {
    color: var(--accent);
    font-size: 1.625rem;
    font-weight: 700;
    font-variant-numeric: tabular-nums;
    line-height: 1.25;
  }
  .windows {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr));
    gap: 0.625rem;
  }
  .windows span {
    flex: 1;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
  }
</style>
