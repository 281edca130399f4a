<!-- @component Counts down the time for which a session is still held. -->
<script lang="ts">
  import { patron } from '../../messages';
  import { untilChange } from '../../messages/format';
  import { sampled } from '../../idle/sampled.svelte';

  let { until }: { until: number } = $props();

  const left = sampled(() => Math.max(0, until - performance.now()), untilChange);
</script>

<strong role="timer" aria-live="off">{patron.remaining(left.value)}</strong>
