<!-- @component The patron's files and sticks, and where to save so that work is kept. -->
<script lang="ts">
  import type { Devices } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import Icon from '../../components/Icon.svelte';
  import Notice from '../../components/Notice.svelte';
  import { patron } from '../../messages';
  import type { Files } from './files.svelte';

  interface Props {
    files: Files;
    sticks: NonNullable<Devices['sticks']>;
    onopen: (() => void) | undefined;
  }

  let { files, sticks, onopen }: Props = $props();

  const id = $props.id();
  const text = $derived(patron.files);
</script>

<section class="panel row" aria-label={text.title}>
  <p class="soft small">{text.erased} {text.keep}</p>
  {#each sticks as stick, i (stick.id)}
    <div class="row">
      <bdi id="{id}-{i}" class="small">{stick.label || text.stick}</bdi>
      <Button
        compact
        aria-describedby="{id}-{i}"
        busy={files.ejecting === stick.id}
        onclick={() => files.eject(stick.id)}><Icon name="eject" />{text.eject}</Button
      >
    </div>
  {/each}
  {#if onopen}<Button compact onclick={onopen}><Icon name="folder" />{text.mine}</Button>{/if}
</section>
{#if files.outcome}
  <Notice tone={files.outcome.good ? 'success' : 'caution'}><p>{files.outcome.text}</p></Notice>
{/if}

<style>
  section {
    padding: 0.875rem 1.25rem;
    column-gap: 1.25rem;
  }
  p {
    flex: 1 1 20rem;
  }
  bdi {
    font-weight: 700;
  }
</style>
