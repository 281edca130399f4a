<script lang="ts">
  import Icon from '../../components/Icon.svelte';
  import { patron } from '../../messages';
  import { setVolume } from '../page/devices';

  let { volume }: { volume: number } = $props();

  /** Where the thumb is being held, which Go's answers lag behind. */
  let held = $state<number>();
</script>

<label title={patron.devices.volume}>
  <Icon name={volume > 0 ? 'volume' : 'muted'} />
  <input
    type="range"
    min="0"
    max="100"
    step="5"
    aria-label={patron.devices.volume}
    value={held ?? volume}
    oninput={(event) => setVolume((held = event.currentTarget.valueAsNumber))}
    onchange={() => (held = undefined)}
  />
</label>

<style>
  label {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.3em;
    padding-inline: 0.3em;
  }
  input {
    inline-size: var(--slider, 7em);
    block-size: 2.2em;
    appearance: none;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  input::-webkit-slider-runnable-track {
    block-size: 0.25em;
    border-radius: 0.125em;
    background: currentColor;
  }
  input::-webkit-slider-thumb {
    inline-size: 1.15em;
    block-size: 1.15em;
    margin-block-start: -0.45em;
    border: 0.12em solid var(--accent);
    border-radius: 50%;
    appearance: none;
    background: var(--lamp);
  }
</style>
