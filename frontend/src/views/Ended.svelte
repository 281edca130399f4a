<!-- @component Why the last session ended, if there is anything to say. -->
<script lang="ts">
  import Notice from '../components/Notice.svelte';
  import { patron } from '../messages';
  import type { Screen } from '../session/kiosk';

  let { snapshot }: { snapshot: Screen } = $props();

  const { ended, limit } = $derived(snapshot);
</script>

{#if ended}
  <Notice tone={ended === 'signed_out' ? 'success' : 'caution'}>
    <p>{ended === 'limit' ? patron.reached[limit || 'session'] : patron.ended[ended]}</p>
  </Notice>
{/if}
