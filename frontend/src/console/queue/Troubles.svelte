<!-- @component Tells staff of the bookings that have lost their terminal. -->
<script lang="ts">
  import type { Booking } from '../../bridge/hub';
  import Notice from '../../components/Notice.svelte';
  import { text } from '../../messages/console.en';

  let { bookings }: { bookings: Booking[] } = $props();

  const MOST_SHOWN = 3;
  const sorted = $derived(bookings.toSorted((a, b) => Number(b.stranded) - Number(a.stranded)));
</script>

{#if sorted.length > 0}
  <Notice tone={sorted[0]?.stranded ? 'error' : 'caution'}>
    {#each sorted.slice(0, MOST_SHOWN) as booking (booking.id)}
      <p class="small">{text.bookings.trouble(booking)}</p>
    {/each}
    {#if sorted.length > MOST_SHOWN}<p class="small">
        {text.bookings.moreTroubles(sorted.length - MOST_SHOWN)}
      </p>{/if}
  </Notice>
{/if}
