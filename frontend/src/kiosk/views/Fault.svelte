<script lang="ts">
  import Advisory from '../../components/Advisory.svelte';
  import Heading from '../../components/Heading.svelte';
  import { patron } from '../../messages';
  import type { Screen } from '../session/kiosk';
  import Ended from './Ended.svelte';
  import Lobby from '../../lobby/Lobby.svelte';

  let { snapshot }: { snapshot: Screen } = $props();
</script>

<Lobby terminal={snapshot.terminal}>
  <Heading text={patron.fault.title} />
  <p class="soft">{patron.fault.lead}</p>
  <Ended {snapshot} />
  {#if snapshot.fault}
    <h2>{patron.fault.forStaff}</h2>
    <Advisory problem={snapshot.fault} />
  {/if}
</Lobby>
