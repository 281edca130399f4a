<!-- @component The shared view of passes, printed by the browser. -->
<script lang="ts">
  import { onMount, tick } from 'svelte';
  import { hub } from '../../bridge/hub';
  import { passes } from '../../bridge/hub-staff';
  import type { Ticket } from '../../bridge/types';
  import { text } from '../../messages/console.en';
  import { staffText } from '../../messages/staff';
  import type { PassesApi } from '../../staff/passes/api';
  import Passes from '../../staff/passes/Passes.svelte';
  import { branchOptions } from '../library/options';
  import Download from '../parts/Download.svelte';
  import { Loaded } from '../parts/loaded.svelte';
  import Select from '../parts/Select.svelte';

  let { library }: { library: string } = $props();

  const places = new Loaded(hub.places);
  /** A pass is for a date, so its branch matters only where zones differ. */
  const zones = $derived(new Set(places.value?.branches.map(({ zone }) => zone)).size);
  let branch = $derived(places.value?.branches[0]?.id ?? '');
  let sheet = $state.raw<Ticket[]>([]);

  const api: PassesApi = {
    MakePasses: async (count, minutes) => (sheet = await passes.make(count, minutes, branch)),
    print: () => tick().then(() => window.print()),
  };

  onMount(places.load);
</script>

{#if places.value && zones > 1}
  <div class="row inline">
    <Select label={text.passes.branch} options={branchOptions(places.value)} bind:value={branch} />
  </div>
{/if}
<Passes {api}>
  {#snippet saveDialog(tickets, saving)}
    <Download name="guest-passes.pdf" content={() => passes.sheet(tickets)} {...saving} />
  {/snippet}
</Passes>
{#if sheet.length > 0}
  <ul class="plain paper">
    {#each sheet as { card, pin, minutes, day } (card)}
      <li>
        <p><strong>{text.passes.one}</strong> <bdi>{library}</bdi></p>
        <p>{staffText.patrons.card} <b>{card}</b></p>
        <p>{staffText.passes.pin} <b>{pin}</b></p>
        <p>{staffText.passes.worth(minutes, day)}</p>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: none;
  }
  @media print {
    :global(.page:has(> .paper) > :not(.paper)) {
      display: none !important;
    }
    ul {
      display: grid;
      grid-template-columns: 1fr 1fr;
    }
    li {
      padding: 1rem 1.5rem;
      border: 1px dashed;
      break-inside: avoid;
    }
    b {
      font-size: 1.5rem;
    }
  }
</style>
