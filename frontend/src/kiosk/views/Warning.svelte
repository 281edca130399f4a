<script lang="ts">
  import { onMount } from 'svelte';
  import { app } from '../../bridge/wails';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { patron } from '../../messages';
  import { coarse } from '../../messages/format';
  import { sessionTime } from '../../idle/sampled.svelte';
  import type { Shield } from '../page/shield';
  import type { Watch } from '../../idle/watch';

  interface Props {
    watch: Watch;
    shield: Shield;
    /** How long the patron's programs outlast the lock; 0 when the session ends with it. */
    keptMs: number;
  }

  let { watch, shield, keptMs }: Props = $props();

  const id = $props.id();
  const text = $derived(patron.warning);
  const time = sessionTime(() => watch);
  const spoken = $derived(keptMs > 0 ? text.lockSpoken : text.spoken);

  const said = $derived(spoken(coarse(time.value.leftMs)));

  // The warning leaves the keyboard with the patron's program, where a screen reader would miss it.
  $effect(() => {
    app.Announce(watch.id, `${text.title} ${said}`).catch(() => undefined);
  });

  onMount(() => {
    shield.raise();
    return () => shield.lower();
  });
</script>

<div class="warning">
  <Dialog title={text.title} alert={id}>
    <div aria-hidden="true">
      <p>{keptMs > 0 ? text.lockLead : text.lead}</p>
      <p class="countdown">{patron.remaining(time.value.leftMs)}</p>
    </div>
    <div {id}>
      <p class="unseen" aria-live="polite">{said}</p>
      <p>{keptMs > 0 ? text.kept(keptMs) : text.loss}</p>
    </div>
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
