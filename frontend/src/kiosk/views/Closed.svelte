<!-- @component Stands in for the sign-in form while the library is closed or the terminal out of order. -->
<script lang="ts">
  import Heading from '../../components/Heading.svelte';
  import Icon from '../../components/Icon.svelte';
  import { patron } from '../../messages';
  import type { Screen } from '../session/kiosk';
  import Ended from './Ended.svelte';

  let { snapshot }: { snapshot: Screen } = $props();

  const text = $derived(patron.closed);
  const { outOfOrder, opensAtMs, zone } = $derived(snapshot.terminal);
  const opening = $derived(opensAtMs ? text.opens(opensAtMs, zone) : text.lead);
</script>

<span><Icon name={outOfOrder ? 'caution' : 'clock'} /></span>
<Heading text={outOfOrder ? text.outOfOrder : text.title} />
<p class="soft">{outOfOrder ? patron.fault.lead : opening}</p>
<Ended {snapshot} />

<style>
  span {
    display: flex;
    align-self: start;
    padding: 1rem;
    border-radius: 50%;
    background: var(--accent-tint);
    color: var(--accent);
    font-size: 2rem;
  }
  p {
    font-size: var(--text-large);
    text-wrap: balance;
  }
</style>
