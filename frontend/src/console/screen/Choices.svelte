<!-- @component A patron's number and bookings, and what they can ask for. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { Offer, PatronApi, Queue, Standing } from '../../bridge/screen';
  import type { Problem } from '../../bridge/types';
  import Button from '../../components/Button.svelte';
  import ErrorNotice from '../../components/ErrorNotice.svelte';
  import Heading from '../../components/Heading.svelte';
  import { FormRequest } from '../../components/request.svelte';
  import { explain, isolated, patron } from '../../messages';
  import { poll } from '../parts/poll';
  import Book from './Book.svelte';
  import Prospect from './Prospect.svelte';
  import { clockOf, dayOf, waitOf } from './words';

  interface Props {
    api: PatronApi;
    first: Standing;
    queues: Queue[];
    onfinish: () => void;
  }

  let { api, first, queues, onfinish }: Props = $props();

  const LOOK_EVERY_MS = 5_000;
  const text = $derived(patron.signUp);
  const request = new FormRequest();
  let standing = $state.raw(untrack(() => first));
  let booking = $state.raw<Offer>();
  const { ticket, bookings, groups } = $derived(standing);

  const change = (call: () => Promise<Standing>) =>
    request.run(async () => (standing = await call()));

  async function refresh() {
    const before = standing;
    const next = await api.standing().catch(() => before);
    if (standing === before) standing = next;
  }

  onMount(() => poll(refresh, LOOK_EVERY_MS));
</script>

{#if booking}
  <Book
    {api}
    offer={booking}
    ondone={(next) => ([standing, booking] = [next ?? standing, undefined])}
  />
{:else}
  {#key ticket?.number}<Heading text={ticket ? text.number : text.choose} />{/key}
  <ErrorNotice message={request.errorBeyond()} />
  {#if ticket}
    <section class={['ticket', { turn: ticket.terminal }]} role="status">
      <strong>{ticket.number}</strong>
      <p>
        {#if ticket.terminal && ticket.until}
          <b>{text.goTo(isolated(ticket.terminal))}</b><br />{patron.wall.until(
            clockOf(ticket.until),
          )}
        {:else}
          <b><bdi>{ticket.group}</bdi></b><br />{text.wait(waitOf(ticket.waitSeconds))}
        {/if}
      </p>
    </section>
    <div><Button compact onclick={() => change(api.leave)}>{text.leave}</Button></div>
  {/if}
  {#if bookings.length > 0}
    <section>
      <h2>{text.bookings}</h2>
      {#each bookings as { id, start, end, terminal } (id)}
        <div class="row line">
          <p {id}>
            <b>{dayOf(start)}</b> · <bdi>{terminal}</bdi><br />{clockOf(start)} – {clockOf(end)}
          </p>
          <Button compact aria-describedby={id} onclick={() => change(() => api.cancel(id))}
            >{text.cancel}</Button
          >
        </div>
      {/each}
    </section>
  {/if}
  {#each groups.filter((offer) => offer.days.length > 0 || !ticket) as offer (offer.id)}
    {@const queue = queues.find(({ groupId }) => groupId === offer.id)}
    <section class="row line">
      <div>
        <h2 id={offer.id}><bdi>{offer.name}</bdi></h2>
        {#if offer.refusal}
          <p class="soft small">{explain(offer.refusal as Problem)}</p>
        {:else if queue && !ticket}
          <p class="soft small"><Prospect {queue} /></p>
        {/if}
      </div>
      {#if queue?.open && !offer.refusal && !ticket}
        <Button
          kind="primary"
          aria-describedby={offer.id}
          onclick={() => change(() => api.join(offer.id))}>{text.join}</Button
        >
      {/if}
      {#if offer.days.length > 0}
        <Button aria-describedby={offer.id} onclick={() => (booking = offer)}>{text.book}</Button>
      {/if}
    </section>
  {/each}
  <Button kind={ticket || bookings.length > 0 ? 'primary' : 'secondary'} onclick={onfinish}
    >{text.finish}</Button
  >
{/if}

<style>
  .ticket {
    display: flex;
    align-items: center;
    gap: 1.5rem;
    padding: 0.75rem 1.5rem;
    border-radius: var(--radius-large);
    box-shadow: inset 0 0 0 var(--stroke) var(--tint-edge, transparent);
    background: var(--accent-tint);
    color: var(--accent-deep);
  }
  .turn {
    background: var(--lamp);
    color: var(--ink);
  }
  strong {
    font-size: 5rem;
    line-height: 1.1;
    white-space: nowrap;
  }
  .line {
    padding-block-start: 0.75rem;
  }
  section.line {
    border-block-start: var(--stroke) solid var(--line);
  }
  .line > :first-child {
    flex: 1 1 11rem;
  }
</style>
