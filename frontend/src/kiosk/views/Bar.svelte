<!-- @component The whole window while programs are in front. It has no room for a dialog. -->
<script lang="ts">
  import type { Devices, Work } from '../../bridge/types';
  import Icon from '../../components/Icon.svelte';
  import { patron } from '../../messages';
  import { sessionTime } from '../../idle/sampled.svelte';
  import type { Watch } from '../../idle/watch';
  import DeviceControls from './DeviceControls.svelte';
  import type { Files } from './files.svelte';

  interface Props {
    windows: Work['windows'];
    watch: Watch;
    devices: Devices;
    files: Files;
    onfiles: (() => void) | undefined;
    onhome: () => void;
    onshow: (window: number) => void;
    onstepaway: (() => void) | undefined;
    onsignout: () => void;
  }

  let { windows, watch, devices, files, onfiles, onhome, onshow, onstepaway, onsignout }: Props =
    $props();

  const uid = $props.id();
  const text = $derived(patron.home);
  const time = sessionTime(() => watch);
  const { limitMs, near } = $derived(time.value);
  const activeId = $derived(windows.find(({ active }) => active)?.id);
  let list: HTMLElement;
  let listWidth = $state(0);

  // A click gives the bar the keyboard. After one on a control that opens nothing, the program gets it back.
  let lastActive: number | undefined;
  const handBack = ({ target }: PointerEvent) => {
    const control = target instanceof Element && target.closest('.controls');
    if (control && lastActive !== undefined) onshow(lastActive);
  };

  $effect(() => {
    lastActive = activeId ?? lastActive;
  });

  // More windows than fit can be scrolled to, and the home view lists them all.
  $effect(() => {
    if (activeId !== undefined && listWidth > 0)
      list.querySelector('[aria-current]')?.scrollIntoView({ inline: 'nearest' });
  });
</script>

<svelte:window onpointerup={handBack} />

<main>
  <h1 class="unseen">{patron.bar.title}</h1>
  <button title={patron.bar.home} onclick={onhome}
    ><Icon name="home" /><span class="scarce">{patron.bar.home}</span></button
  >
  <p class={['outcome', { unseen: !files.outcome, near: !files.outcome?.good }]} role="status">
    {files.outcome?.text}
  </p>
  <div
    class="windows"
    hidden={!!files.outcome}
    role="group"
    aria-label={text.windows}
    bind:this={list}
    bind:clientWidth={listWidth}
  >
    {#each windows as { id, title, active } (id)}
      <button aria-current={active || undefined} onclick={() => onshow(id)}>
        <span dir="auto">{title.trim() || text.untitled}</span>
      </button>
    {/each}
  </div>
  {#if !files.outcome}
    {#each devices.sticks ?? [] as { id, label }, i (id)}
      <button
        class="stick controls"
        title={patron.files.eject}
        aria-label={patron.files.eject}
        aria-describedby="{uid}-{i}"
        onclick={() => files.eject(id)}
      >
        <Icon name="eject" /><span class="spare">{patron.files.eject}</span>
        <bdi id="{uid}-{i}">{label || patron.files.stick}</bdi>
      </button>
    {/each}
    {#if onfiles}
      <button title={patron.files.mine} onclick={onfiles}
        ><Icon name="folder" /><span class="spare">{patron.files.mine}</span></button
      >
    {/if}
    <div class="controls"><DeviceControls {devices} slim /></div>
  {/if}
  <p class={['time', { near, spare: limitMs === null }]}>
    <Icon name="clock" />
    {#if limitMs === null}
      {text.noLimit}
    {:else}
      <span class="unseen">{text.timeLeft}</span>
      <span role="timer">{patron.remaining(limitMs)}</span>
    {/if}
  </p>
  {#if onstepaway}<button title={patron.stepAway} onclick={onstepaway}
      ><Icon name="lock" /><span class="scarce">{patron.stepAway}</span></button
    >{/if}
  <button class="leave" onclick={onsignout}><Icon name="leave" />{patron.signOut}</button>
</main>

<style>
  main {
    --focus: var(--lamp);
    --slider: 4.5em;
    container-type: inline-size;
    position: relative;
    display: flex;
    align-items: center;
    gap: 0.35em;
    block-size: 100vh;
    padding-inline: 0.5em;
    overflow: hidden;
    background: var(--accent);
    color: var(--on-accent);
    /* The width bounds it on an upright screen, and until Go has resized the window. */
    font-size: calc(min(28vh, 1.6vw) * var(--text-scale));
    white-space: nowrap;
  }
  main :global(button),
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
  main :global(button) {
    border: 0.08em solid var(--on-accent-soft);
    background: none;
    color: inherit;
    font: inherit;
    font-weight: 700;
    cursor: pointer;
  }
  main :global(button:hover) {
    background: var(--accent-deep);
  }
  main :global(:focus-visible) {
    outline-width: 0.18em;
    outline-offset: 0.08em;
  }
  main button.leave,
  main :global(button[aria-pressed='true']) {
    background: var(--surface);
    color: var(--accent);
  }
  .outcome:not(.unseen) {
    flex: 1;
    min-inline-size: 0;
    font-size: 0.9em;
    line-height: 1.1;
    white-space: normal;
  }
  .outcome:not(.near) {
    background: var(--accent-tint);
    color: var(--accent-deep);
  }
  div.controls {
    display: contents;
  }
  main .stick {
    flex: 0 1 auto;
    min-inline-size: 2.6em;
  }
  bdi {
    max-inline-size: 6em;
    overflow: hidden;
    font-weight: 400;
    text-overflow: ellipsis;
  }
  .time {
    justify-content: center;
    padding-inline: 0.3em;
    /* Room for the seconds, so that the windows keep their places. */
    min-inline-size: 9em;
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
    min-inline-size: 3.5em;
    padding: 0.3em;
    overflow-x: auto;
    scroll-padding-inline: 1.5em;
    scrollbar-width: none;
  }
  .windows[hidden] {
    display: none;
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
  /* On a narrow screen, words give way to the windows. Screen readers still have them. */
  @container (max-width: 95em) {
    .spare {
      position: absolute;
      clip-path: inset(50%);
      inset-inline-start: 0;
    }
  }
  @container (max-width: 75em) {
    bdi {
      display: none;
    }
  }
  @container (max-width: 56em) {
    .scarce {
      position: absolute;
      clip-path: inset(50%);
      inset-inline-start: 0;
    }
  }
</style>
