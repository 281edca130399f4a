<script lang="ts">
  import type { Snapshot } from '../bridge/types';
  import Advisory from '../components/Advisory.svelte';
  import Heading from '../components/Heading.svelte';
  import { patron } from '../messages';
  import Lobby from './Lobby.svelte';

  let { snapshot }: { snapshot: Snapshot } = $props();
</script>

<Lobby terminal={snapshot.terminal}>
  <Heading text={patron.fault.title} />
  <p class="soft">{patron.fault.lead}</p>
  {#if snapshot.fault}
    <h2>{patron.fault.forStaff}</h2>
    <Advisory problem={snapshot.fault} />
  {/if}
</Lobby>
