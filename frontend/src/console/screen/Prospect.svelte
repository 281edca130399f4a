<!-- @component What a newcomer to a queue can expect. -->
<script lang="ts">
  import type { Queue } from '../../bridge/screen';
  import { patron } from '../../messages';
  import { waitOf } from './words';

  let { queue }: { queue: Queue } = $props();
</script>

{#if !queue.open}
  {patron.closed.title}
{:else if queue.free > 0}
  {patron.wall.free(queue.free)}
{:else}
  {patron.wall.newcomer(waitOf(queue.waitSeconds))}
{/if}
