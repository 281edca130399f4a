<!-- @component A day's bookings, with a row for each terminal. -->
<script lang="ts">
  import type { Schemas } from '../../bridge/http';
  import type { Booking } from '../../bridge/hub';
  import { text } from '../../messages/console.en';
  import { standingOf } from '../room/standing';
  import { hoursOf, minuteOf, timeAt } from './day';

  interface Props {
    timeline: Schemas['Timeline'];
    onopen: (booking: Booking) => void;
    onadd: (terminal: string, time: string) => void;
  }

  let { timeline, onopen, onadd }: Props = $props();

  const STEP_MINUTES = 15;
  const words = text.bookings;
  const { day, terminals, bookings } = $derived(timeline);
  const hours = $derived(hoursOf(timeline));
  const first = $derived(hours[0] ?? 0);
  const percent = (time: string) =>
    Math.min(100, Math.max(0, ((minuteOf(time, day) - first) / (hours.length * 60)) * 100));

  function noteOn({ state, stranded, movedFrom }: Booking): string {
    if (state !== 'open') return words.states[state];
    return stranded ? words.stranded : movedFrom && words.moved;
  }

  function addAt(event: MouseEvent, terminal: string) {
    const row = event.currentTarget as HTMLElement;
    const minute = first + (event.offsetX / row.clientWidth) * hours.length * 60;
    if (event.target === row) onadd(terminal, timeAt(minute - (minute % STEP_MINUTES)));
  }
</script>

<div class="panel small" style:--hours={hours.length} style:--past="{percent(timeline.now)}%">
  <div class="hours soft" aria-hidden="true">
    {#each hours as hour (hour)}<span
        >{text.clock(`${day}T${timeAt(hour)}`).replace(':00', '')}</span
      >{/each}
  </div>
  {#each terminals as terminal (terminal.id)}
    {@const standing = standingOf(terminal)}
    <p id="row-{terminal.id}">
      <strong><bdi>{terminal.name}</bdi></strong>
      {#if standing === 'offline' || standing === 'out_of_order'}<span class="soft"
          >{text.room.standings[standing]}</span
        >{/if}
    </p>
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions (a short cut for the button above) -->
    <div
      class="lane"
      role="group"
      aria-labelledby="row-{terminal.id}"
      onclick={(event) => addAt(event, terminal.id)}
    >
      {#each bookings.filter(({ terminalId }) => terminalId === terminal.id) as booking (booking.id)}
        {@const { start, end, state, label, stranded } = booking}
        {@const span = `${text.clock(start)} to ${text.clock(end)}`}
        <button
          class={{ lesson: booking.class, stranded }}
          disabled={state !== 'open'}
          title="{label} {span} {noteOn(booking)}"
          style:inset-inline-start="{percent(start)}%"
          style:inline-size="{percent(end) - percent(start)}%"
          onclick={() => onopen(booking)}
        >
          <strong><bdi>{label}</bdi></strong>
          <span>{noteOn(booking) || text.clock(start)}</span>
          <span class="unseen">{span}</span>
        </button>
      {/each}
    </div>
  {/each}
</div>

<style>
  .panel {
    display: grid;
    grid-template-columns: minmax(4rem, max-content) minmax(0, 1fr);
    column-gap: 0.75rem;
    padding: 0.5rem 1rem 1rem;
  }
  .hours {
    display: grid;
    grid-column: 2;
    grid-template-columns: repeat(var(--hours), minmax(0, 1fr));
  }
  p {
    display: grid;
    align-content: center;
    max-inline-size: 10rem;
    line-height: 1.15;
  }
  span {
    font-size: 0.75rem;
  }
  .lane {
    position: relative;
    min-block-size: 2.75rem;
    border-block-start: var(--stroke) solid var(--line);
    background:
      linear-gradient(to right, var(--line) 1px, transparent 0) 0 0 / calc(100% / var(--hours)) 100%,
      linear-gradient(to right, var(--paper) var(--past), transparent 0);
    cursor: copy;
  }
  button {
    position: absolute;
    inset-block: 0.125rem;
    z-index: 1;
    display: grid;
    align-content: center;
    min-inline-size: 1.5rem;
    padding: 0 0.375rem;
    overflow: hidden;
    border: var(--stroke) solid var(--surface);
    border-radius: 0.375rem;
    background: var(--accent);
    color: var(--on-accent);
    font: inherit;
    line-height: 1.15;
    text-align: start;
    white-space: nowrap;
    cursor: pointer;
  }
  .lesson {
    background: var(--lamp);
    color: var(--ink);
  }
  .stranded {
    background: var(--danger);
    color: var(--on-accent);
  }
  button:disabled {
    z-index: 0;
    background: var(--line);
    color: var(--ink);
    pointer-events: none;
  }
</style>
