<script lang="ts">
  import { staffText } from '../messages/staff';
  import Button from './Button.svelte';
  import Field from './Field.svelte';

  const PRESET_MINUTES = [2, 5, 15, 30];
  const text = staffText.timeout;

  interface Props {
    value: string;
    error: string;
    help?: string;
  }

  let { value = $bindable(), error, help = text.help }: Props = $props();
</script>

<div class="timeout">
  <Field label={text.label} {help} {error} bind:value />
  <div class="presets">
    <div role="group" aria-label={text.presets}>
      {#each PRESET_MINUTES as minutes (minutes)}
        {@const preset = `${minutes}m`}
        <Button compact aria-pressed={value === preset} onclick={() => (value = preset)}>
          {text.preset(minutes)}
        </Button>
      {/each}
    </div>
    <p class="soft small">{text.guidance}</p>
  </div>
</div>

<style>
  .timeout,
  .presets {
    display: grid;
    gap: 0.625rem;
  }
  [role='group'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
</style>
