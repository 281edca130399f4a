<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { patron } from '../messages';
  import { coarse } from '../messages/format';
  import { sampled } from '../page/sampled.svelte';
  import type { Shield } from '../page/shield';
  import type { Watch } from '../session/watch';

  let { watch, shield }: { watch: Watch; shield: Shield } = $props();

  const id = $props.id();
  const text = patron.warning;
  const left = sampled(() => watch.leftMs);

  onMount(() => {
    shield.raise();
    return () => shield.lower();
  });
</script>

<div class="warning">
  <Dialog title={text.title} alert={id}>
    <div aria-hidden="true">
      <p>{text.lead}</p>
      <p class="countdown">{patron.remaining(left.value)}</p>
    </div>
    <p {id} class="unseen" aria-live="polite">{text.spoken(coarse(left.value))}</p>
    <!-- Pressing it is input, like anything else, so it needs no handler. -->
    <Button kind="primary">{text.stay}</Button>
    <p class="soft small">{text.hint}</p>
  </Dialog>
</div>

<style>
  .warning {
    --dialog-align: center;
    --target: 4rem;
    font-size: var(--text-large);
  }
  .countdown {
    color: var(--accent);
    font-size: 4rem;
    font-weight: 700;
    font-variant-numeric: tabular-nums;
  }
</style>
