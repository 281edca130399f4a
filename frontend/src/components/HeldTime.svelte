<!-- @component Counts down the time for which a session is still held. -->
<script lang="ts">
  import { patron } from '../messages';
  import { untilChange } from '../messages/format';
  import { sampled } from '../page/sampled.svelte';

  let { held }: { held: { leftMs: number } } = $props();

  const end = $derived(performance.now() + held.leftMs);
  const left = sampled(() => Math.max(0, end - performance.now()), untilChange);
</script>

<strong role="timer" aria-live="off">{patron.remaining(left.value)}</strong>
