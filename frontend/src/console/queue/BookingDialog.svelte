<!-- @component Adds a booking, or moves or cancels one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { type Booking, hub, type Terminal } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import { text } from '../../messages/console.en';
  import FormDialog from '../parts/FormDialog.svelte';
  import Select from '../parts/Select.svelte';
  import { slotOf, type SlotForm } from './slot';
  import SlotFields from './SlotFields.svelte';

  interface Props {
    group: string;
    terminals: Terminal[];
    start: SlotForm & { terminal: string };
    /** Without one, it adds. */
    booking?: Booking;
    onclose: () => void;
  }

  let { group, terminals, start, booking, onclose }: Props = $props();

  const words = text.bookings;
  let form = $state({ ...untrack(() => start), card: '' });
  const options = $derived([
    { value: '', label: words.any },
    ...terminals.map(({ id, name }) => ({ value: id, label: name })),
  ]);
  const extents = $derived(
    booking?.class ? (['terminal', 'day', 'later'] as const) : (['terminal'] as const),
  );

  async function save() {
    const request = { ...slotOf(form), group, terminal: form.terminal };
    await (booking
      ? hub.moveBooking(booking.id, request)
      : hub.book({ ...request, card: form.card }));
  }
</script>

<FormDialog
  title={booking ? words.holder(booking) : words.add}
  label={booking ? words.move : words.book}
  fields={['card', 'day', 'time', 'minutes']}
  action={save}
  {onclose}
>
  {#snippet children(request)}
    {#if !booking}
      <Field
        label={words.card}
        help={words.cardHelp}
        error={request.errorAt('card')}
        onenter={() => undefined}
        bind:value={form.card}
      />
    {/if}
    <SlotFields {request} bind:form />
    <Select label={words.terminal} {options} bind:value={form.terminal} />
    {#if booking}
      <div class="row removals">
        {#each extents as extent (extent)}
          <Button
            kind="quiet"
            compact
            onclick={async () =>
              (await request.run(() => hub.cancelBooking(booking.id, extent))) && onclose()}
          >
            {booking.class ? words.extents[extent] : words.cancel}
          </Button>
        {/each}
      </div>
    {/if}
  {/snippet}
</FormDialog>

<style>
  .removals {
    --accent: var(--danger);
    --accent-tint: var(--danger-tint);
    gap: 0;
    margin-inline: -0.875rem;
  }
</style>
