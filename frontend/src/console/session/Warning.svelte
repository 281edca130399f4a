<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { sessionTime } from '../../idle/sampled.svelte';
  import type { Watch } from '../../idle/watch';
  import { patron } from '../../messages';
  import { text } from '../../messages/console.en';
  import { coarse } from '../../messages/format';

  let { watch, warnMs }: { watch: Watch; warnMs: number } = $props();

  const id = $props.id();
  const time = sessionTime(() => watch);
  const leftMs = $derived(time.value.leftMs);
</script>

{#if leftMs <= warnMs}
  <div class="warning">
    <Dialog title={patron.warning.title} alert={id}>
      <div aria-hidden="true">
        <p>{text.warning.lead}</p>
        <p class="countdown">{patron.remaining(leftMs)}</p>
      </div>
      <p {id} class="unseen" aria-live="polite">{text.warning.spoken(coarse(leftMs))}</p>
      <!-- Pressing it is input, like anything else, so it needs no handler. -->
      <Button kind="primary">{patron.warning.stay}</Button>
      <p class="soft small">{patron.warning.hint}</p>
    </Dialog>
  </div>
{/if}

<style>
  .warning {
    --dialog-align: center;
  }
  .countdown {
    color: var(--accent);
    font-size: var(--text-display);
    font-weight: 700;
    font-variant-numeric: tabular-nums;
  }
</style>
