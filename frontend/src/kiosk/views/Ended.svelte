<!-- @component Why the last session ended, if there is anything to say. -->
<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import { patron } from '../../messages';
  import type { Screen } from '../session/kiosk';

  let { snapshot }: { snapshot: Screen } = $props();

  const { ended, limit, unclaimed } = $derived(snapshot);
  const why = $derived.by(() => {
    if (ended === 'limit') return patron.reached[limit || 'session'];
    if (unclaimed) return patron.unclaimed[ended === 'fault' ? 'fault' : 'away'];
    return ended && patron.ended[ended];
  });
</script>

{#if ended}
  <Notice tone={ended === 'signed_out' ? 'success' : 'caution'}><p>{why}</p></Notice>
{/if}
