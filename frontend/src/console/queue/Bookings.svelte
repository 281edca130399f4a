<script lang="ts">
  import { type ComponentProps, onMount } from 'svelte';
  import { type Booking, hub } from '../../bridge/hub';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import Heading from '../../components/Heading.svelte';
  import Notice from '../../components/Notice.svelte';
  import { text } from '../../messages/console.en';
  import { groupOptions } from '../library/options';
  import { Loaded } from '../parts/loaded.svelte';
  import LoadError from '../parts/LoadError.svelte';
  import { poll } from '../parts/poll';
  import Select from '../parts/Select.svelte';
  import BookingDialog from './BookingDialog.svelte';
  import ClassDialog from './ClassDialog.svelte';
  import { dayAfter } from './day';
  import Timeline from './Timeline.svelte';
  import Troubles from './Troubles.svelte';

  const LOOK_EVERY_MS = 5_000;
  const words = text.bookings;
  let group = $state('');
  /** Empty for today at the group's branch. */
  let day = $state('');
  let editing = $state.raw<Pick<ComponentProps<typeof BookingDialog>, 'start' | 'booking'>>();
  let addingClass = $state(false);

  const places = new Loaded(async () => {
    const layout = await hub.places();
    group =
      (layout.groups.find(({ takesBookings }) => takesBookings) ?? layout.groups[0])?.id ?? '';
    return groupOptions(layout);
  });
  const loaded = new Loaded(async () => (group ? hub.timeline(group, day) : undefined));
  const timeline = $derived(loaded.value);
  const shownDay = $derived(day || (timeline?.day ?? ''));

  const add = (terminal = '', time = '') =>
    (editing = { start: { day: shownDay, time, minutes: '60', terminal } });

  function open(booking: Booking) {
    const { start, end, terminalId: terminal } = booking;
    const minutes = String((Date.parse(end) - Date.parse(start)) / 60_000);
    editing = {
      booking,
      start: { day: start.slice(0, 10), time: start.slice(11, 16), minutes, terminal },
    };
  }

  function close() {
    [editing, addingClass] = [undefined, false];
    void loaded.load();
  }

  onMount(places.load);
  $effect(() => poll(loaded.load, LOOK_EVERY_MS));
</script>

<div class="row spread">
  <Heading text={words.title} />
  {#if timeline?.on}
    <div class="row">
      <Button kind="primary" compact onclick={() => add()}>{words.add}</Button>
      <Button compact onclick={() => (addingClass = true)}>{words.addClass}</Button>
    </div>
  {/if}
</div>
<div class="row inline">
  <Select label={text.layout.group} options={places.value ?? []} bind:value={group} />
  {#if shownDay}
    <Field
      label={words.day}
      type="date"
      bind:value={() => shownDay, (typed) => (day = typed || day)}
    />
    <Button compact onclick={() => (day = dayAfter(shownDay, -1))}>{words.earlier}</Button>
    <Button compact onclick={() => (day = dayAfter(shownDay, 1))}>{words.later}</Button>
    <p class="soft">{text.day(`${shownDay}T12:00`)}</p>
  {/if}
</div>
<LoadError of={places} />
<LoadError of={loaded} />
{#if timeline}
  {@const { on, terminals, bookings, closes } = timeline}
  {#if !on}<Notice><p>{words.off}</p></Notice>{:else if closes === 0}<Notice
      ><p>{words.closed}</p></Notice
    >{/if}
  <Troubles
    bookings={bookings.filter((one) => one.state === 'open' && (one.stranded || one.movedFrom))}
  />
  {#if terminals.length === 0}
    <Notice><p>{words.noTerminals}</p></Notice>
  {:else if on || bookings.length > 0}
    <Timeline {timeline} onopen={open} onadd={add} />
  {/if}
  {#if editing}<BookingDialog {group} {terminals} {...editing} onclose={close} />{/if}
  {#if addingClass}<ClassDialog day={shownDay} {terminals} onclose={close} />{/if}
{/if}
