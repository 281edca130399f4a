import { timeFormats, wallClock } from './format';

const formats = timeFormats('en');
const clock = (time: string) => formats.clock(wallClock(time), 'UTC');
const day = (time: string) => formats.day(wallClock(time), 'UTC');

interface Booking {
  start: string;
  terminal: string;
  label: string;
  class: boolean;
  stranded: boolean;
  movedFrom: string;
}

const holder = ({ label, class: isClass }: Booking) => (isClass ? label : `Card ${label}`);

/** What staff read of the queue, bookings and screens. Times are by the branch's clocks. */
export const queueText = {
  clock,
  day,
  queue: {
    title: 'Queue',
    add: 'Add a card',
    addTo: (group: string) => `Add to the queue for ${group}`,
    card: 'Card or pass',
    cardHelp: 'No PIN is needed here.',
    give: 'Give a number',
    given: (number: number, prospect: string) => `Their number is ${number}. ${prospect}.`,
    remove: 'Remove',
    number: (number: number) => `number ${number}`,
    sure: (number: number) => `Remove number ${number}?`,
    sureBody: 'They lose their place in the queue.',
    nobody: 'Nobody is waiting.',
    prospect({
      terminal,
      until,
      waitSeconds,
    }: {
      terminal: string;
      until?: string;
      waitSeconds: number;
    }) {
      if (terminal && until) return `${terminal}, until ${clock(until)}`;
      return waitSeconds < 0
        ? 'Perhaps not today'
        : `About ${Math.max(1, Math.ceil(waitSeconds / 60))} min`;
    },
  },
  bookings: {
    title: 'Bookings',
    off: 'This group takes no bookings. An admin can switch them on in Settings, under Queue and bookings.',
    noTerminals: 'This group has no terminals.',
    closed: 'The library is closed on this day.',
    day: 'Day',
    earlier: 'Earlier',
    later: 'Later',
    add: 'Add a booking',
    addClass: 'Add a class',
    card: 'Card or pass',
    cardHelp: 'Any card, even one that has never been used here. No PIN is needed.',
    time: 'Time',
    minutes: 'Minutes',
    terminal: 'Terminal',
    any: 'Any',
    book: 'Book',
    move: 'Move',
    classTitle: 'Title',
    classHelp: 'Patrons cannot sign in during a class. Start guest sessions for it from the room.',
    terminals: 'Terminals',
    weeks: 'Weeks',
    weeksHelp: '1 for once.',
    cancel: 'Remove the booking',
    extents: {
      terminal: 'Remove this terminal',
      day: 'Remove this day',
      later: 'Remove from this day on',
    },
    holder,
    states: {
      open: '',
      taken: 'Signing in',
      used: 'Came',
      left: 'Cancelled',
      missed: 'No-show',
      unmet: 'No terminal',
      over: '',
    },
    stranded: 'Needs a terminal',
    moved: 'Moved',
    trouble(booking: Booking) {
      const what = `${holder(booking)}, ${day(booking.start)} at ${clock(booking.start)}`;
      return booking.stranded
        ? `${what}: ${booking.terminal} cannot be used, and no other terminal is free.`
        : `${what}: moved from ${booking.movedFrom} to ${booking.terminal}.`;
    },
    moreTroubles: (count: number) => `And ${count} more.`,
  },
  screens: {
    title: 'Screens',
    lead: 'Browsers that patrons use to join a queue and book, or that show the numbers on a wall.',
    add: 'Add a screen',
    heads: ['Name', 'Kind', 'Branch', 'Paired', 'Actions'],
    kind: 'Kind',
    kinds: { 'sign-up': 'Sign-up screen', wall: 'Wall display' },
    paired: (paired: boolean) => (paired ? 'Yes' : 'Not yet'),
    none: 'There are no screens yet.',
    ready: 'The code is ready',
    how: (address: string) =>
      `Within 30 minutes, open ${address} in the screen's browser, and type this code.`,
    removeBody: 'Its browser stops showing the queue at once.',
  },
  pairing: {
    title: 'Pair this screen',
    lead: 'In the console, open Screens and add one. Then type its code here.',
    code: 'Code',
    pair: 'Pair',
  },
  waits: {
    title: 'Waits and bookings',
    seated: 'Waited, and sat down',
    median: 'Median wait',
    longest: 'Longest wait',
    gaveUp: 'Gave up',
    missed: 'Missed their turn',
    turnedAway: 'Still waiting at closing',
    used: 'Bookings kept',
    noShows: 'No-shows',
    cancelled: 'Cancelled',
    noTerminal: 'Had no terminal',
  },
};
