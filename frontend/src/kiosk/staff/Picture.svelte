<!-- @component A setting that is an image. It is given as a path, and comes back as a data URL. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { StaffApi } from '../../bridge/staff';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import Radios from '../../components/Radios.svelte';
  import { staffText } from '../../messages/staff';
  import type { PictureField } from '../../staff/settings/picture';

  interface Props extends PictureField {
    api: Pick<StaffApi, 'Images'>;
  }

  let { api, label, help, error, value, onchange }: Props = $props();

  const MOST_OFFERED = 8;
  const text = staffText.picture;
  const saved = $derived(value.startsWith('data:'));
  let found = $state.raw<string[]>([]);

  // Without the list, a path can still be typed.
  onMount(() => void api.Images().then((paths) => (found = paths), Boolean));
</script>

<div class="stack">
  <Field {label} {help} {error} bind:value={() => (saved ? '' : value), onchange} />
  {#if saved}
    <div class="saved">
      <img src={value} alt={text.current} />
      <Button compact onclick={() => onchange('')}>{text.remove}</Button>
    </div>
  {:else if found.length > 0}
    <Radios
      legend={text.found}
      options={found.slice(0, MOST_OFFERED)}
      list
      bind:value={() => value, onchange}
    />
  {/if}
</div>

<style>
  .saved {
    display: flex;
    align-items: center;
    gap: 1rem;
  }
  img {
    max-inline-size: 50%;
    block-size: 4rem;
    object-fit: contain;
  }
</style>
