import { counted, number } from './staff-desk.en';

/** Whole minutes, rounded up as the patron sees them. */
function length(ms: number): string {
  const minutes = Math.ceil(ms / 60_000);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

function left(ms: number | null): string {
  if (ms === null) return 'No limit';
  if (ms === 0) return 'Time is up';
  return `${ms < 60_000 ? `${Math.ceil(ms / 1_000)} s` : length(ms)} left`;
}

const MOST_NAMED = 6;

const labels = {
  message: 'Message',
  add_time: 'Add time',
  end_session: 'End session',
  start_guest: 'Start guest',
  out_of_order: 'Out of order',
  in_service: 'In service',
  restart: 'Restart',
  shut_down: 'Shut down',
  wake: 'Wake',
};
type Action = keyof typeof labels;

/** The room, and what staff can ask of its terminals. */
export const roomText = {
  room: {
    title: 'Room',
    links: { connecting: 'Connecting…', live: 'Live', lost: 'Not live' },
    lost: 'The hub is not answering, so this may be out of date. Trying again.',
    heldFor: (number: number) => `For number ${number}`,
    place: 'Place',
    everywhere: 'Everywhere',
    find: 'Find',
    show: 'Show',
    filters: {
      all: 'All',
      free: 'Free',
      inUse: 'In use',
      offline: 'Offline',
      outOfOrder: 'Out of order',
      attention: 'Need attention',
    },
    standings: {
      free: 'Free',
      held: 'Held',
      booked: 'Booked',
      active: 'In use',
      warning: 'Idle',
      away: 'Stepped away',
      wiping: 'Clearing up',
      closed: 'Closed',
      staff: 'Staff area open',
      fault: 'Fault',
      out_of_order: 'Out of order',
      offline: 'Offline',
    },
    left,
    health: (status: string) => (status === 'failed' ? 'Failed' : 'Check'),
    free: (free: number, all: number) => `${number(free)} of ${number(all)} free`,
    select: (name: string) => `Select ${name}`,
    selectAll: (group: string) => `Select all in ${group}`,
    selected: (count: number) => `${number(count)} selected`,
    clear: 'Clear',
    noMatch: 'No terminal matches.',
    empty: {
      title: 'No terminals yet',
      steps: [
        'Make a token here.',
        'On a computer that has Carrel, run “carrel hub join” and paste the token.',
        'The terminal appears in this room.',
      ],
      action: 'Add the first terminal',
      askAdmin: 'An admin can add them, with a token from the page Terminals.',
    },
  },
  terminal: {
    place: 'Place',
    state: 'State',
    patron: 'Patron',
    guest: 'A guest',
    unknown: 'Not known to the hub',
    logged: 'The audit log records that you saw who is at this terminal.',
    session: 'Session',
    times: (usedMs: number, leftMs: number | null) =>
      `${length(Math.max(1, usedMs))} so far · ${left(leftMs)}`,
    settings: 'Settings',
    delivery(terminal: { online: boolean; current: boolean; skipped: string[] }) {
      if (!terminal.current)
        return terminal.online ? 'On their way' : 'Sent when it is back online';
      const { skipped } = terminal;
      return skipped.length > 0 ? `It cannot use ${skipped.join(', ')}` : 'Up to date';
    },
    release: 'Version',
  },
  orders: {
    actions: 'Actions',
    labels,
    title(action: Action, names: string[]) {
      const which = names.length === 1 ? names[0] : counted(names.length, 'terminal');
      return {
        message: `Message to ${which}`,
        add_time: `Add time at ${which}`,
        end_session: `End the session at ${which}?`,
        start_guest: `Start a guest session at ${which}`,
        out_of_order: `Mark ${which} out of order?`,
        in_service: `Put ${which} back in service?`,
        restart: `Restart ${which}?`,
        shut_down: `Shut down ${which}?`,
        wake: `Wake ${which}?`,
      }[action];
    },
    reach(names: string[], skipped: number) {
      const others = names.length - MOST_NAMED;
      const named = names.slice(0, MOST_NAMED).join(', ');
      return [
        names.length > 1 && `${named}${others > 0 ? ` and ${number(others)} more` : ''}.`,
        skipped > 0 && `It does not apply to ${counted(skipped, 'other')} that you selected.`,
      ]
        .filter(Boolean)
        .join(' ');
    },
    effects: {
      out_of_order: 'No patron can sign in until you choose In service.',
      restart: 'Nobody can sign in while it starts again.',
      shut_down: 'Waking it from here needs Wake-on-LAN, and a running terminal on its network.',
    } as Partial<Record<Action, string>>,
    loss: (sessions: number) =>
      sessions > 0
        ? `${counted(sessions, 'session')} will end, and unsaved work will be lost.`
        : '',
    message: 'Message',
    messageHelp: "It shows above the patron's programs. At most 500 characters.",
    send: 'Send',
    minutes: 'Minutes',
    badMinutes: (most: number) => `Type a whole number from 1 to ${number(most)}.`,
    guestHelp: "Empty for the terminal's usual guest limit.",
    preset: (minutes: string) => `${minutes} min`,
    outcome: (action: Action) => `Outcome of ${labels[action]}`,
    tally: (done: number, pending: number, failed: number) =>
      [
        done > 0 && `${number(done)} done`,
        pending > 0 && `${number(pending)} waiting`,
        failed > 0 && `${number(failed)} not done`,
      ]
        .filter(Boolean)
        .join(', '),
    state(state: 'pending' | 'done' | 'failed' | 'expired', detail: string) {
      const word = { pending: 'waiting', done: 'done', failed: 'not done', expired: 'no answer' };
      return detail ? `${word[state]} (${detail})` : word[state];
    },
    dismiss: 'Dismiss',
  },
};
