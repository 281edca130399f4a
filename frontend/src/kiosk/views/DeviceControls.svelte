<!-- @component Volume, keyboard and screen reader. Its buttons take their looks from the view around them. -->
<script lang="ts">
  import type { Devices } from '../../bridge/types';
  import Icon from '../../components/Icon.svelte';
  import { patron } from '../../messages';
  import { chooseLayout, readAloud } from '../page/devices';
  import { keepFocus } from '../../idle/input';
  import Volume from './Volume.svelte';

  /** `slim` suits the bar. While `locked`, only the screen reader makes any sound. */
  let { devices, slim, locked }: { devices: Devices; slim?: boolean; locked?: boolean } = $props();

  const id = $props.id();
  const text = $derived(patron.devices);
  const { sound, reader, keyboard } = $derived(devices);
  const layouts = $derived(keyboard.layouts ?? []);
  const index = $derived(layouts.findIndex((layout) => layout.id === keyboard.current));
  const shortName = $derived(keyboard.current.replace(/\W.*/, '').slice(0, 3).toUpperCase());
</script>

{#if sound.available && (!locked || reader.on)}<Volume volume={sound.volume} />{/if}
{#if layouts.length > 1}
  <button
    aria-label={text.keyboard}
    aria-describedby={id}
    title="{text.keyboard}: {layouts[index]?.name ?? ''}"
    onmousedown={keepFocus}
    onclick={() => chooseLayout(keyboard, index + 1)}
  >
    <Icon name="globe" />{#if !slim}{text.keyboard}{/if}
    <b aria-hidden="true">{shortName}</b>
  </button>
  <span {id} class="unseen" aria-live="polite">{layouts[index]?.name}</span>
{/if}
{#if reader.available}
  <button
    aria-pressed={reader.on}
    aria-keyshortcuts="Meta+Alt+S"
    title={slim ? text.readAloud : undefined}
    onmousedown={keepFocus}
    onclick={() => readAloud(!reader.on)}
  >
    <Icon name="speech" /><span class={{ unseen: slim }}>{text.readAloud}</span>
  </button>
{/if}
