import { timeFormats } from './format';

const { duration, clock, day } = timeFormats('en');

export type QueueWords = typeof queue;

/** What a patron may read of the queue, bookings and a group's rules. */
export const queue = {
  clock,
  day,
  duration,
  extended: (ms: number) => `Nobody is waiting, so you have been given ${duration(ms)} more.`,
  expecting: {
    held: (number: number) => `Held for number ${number}`,
    heldLead: (time: string) => `If that is your number, sign in by ${time}.`,
    booked: 'This computer is booked',
    bookedLead: (time: string) => `If the booking is yours, sign in by ${time}.`,
    class: 'Kept for a class',
    classLead: (time: string) => `Until ${time}. Library staff will start your session.`,
    freeUntil: (time: string) =>
      `This computer is free until ${time}, when it is booked. Your session will end by then.`,
  },
  wall: {
    title: 'Computer queue',
    turn: 'Your turn',
    until: (time: string) => `until ${time}`,
    waiting: 'Waiting',
    nobody: 'Nobody is waiting.',
    free: (count: number) => `Computers free now: ${count}`,
    about: (ms: number) => `about ${duration(ms)}`,
    unknown: 'perhaps not today',
    newcomer: (wait: string) => `Wait if you join now: ${wait}`,
    more: (count: number) => `and ${count} more`,
    none: 'There is no queue here. Use any free computer.',
    lost: 'This screen is out of date just now. Please ask library staff.',
  },
  signUp: {
    title: 'Get a computer',
    go: 'Continue',
    choose: 'What would you like to do?',
    number: 'Your number',
    wait: (wait: string) => `Your wait: ${wait}. Watch for your number on the display.`,
    goTo: (name: string) => `It is your turn. Go to ${name}.`,
    join: 'Join the queue',
    leave: 'Leave the queue',
    book: 'Book a time',
    bookings: 'Your bookings',
    cancel: 'Cancel booking',
    day: 'Day',
    length: 'Length',
    computer: 'Computer',
    any: 'Any',
    time: 'Starting at',
    noTimes: 'Nothing is free then. Try another day, or a shorter time.',
    confirm: 'Book',
    finish: 'Finish',
    clears: 'This screen clears itself when you leave.',
  },
  refusals: {
    held: 'This computer is held for somebody in the queue. Please join the queue too.',
    booked: 'Somebody else has booked this computer. Please use another.',
    your_terminal: (name: string) => `Your computer is ${name}. Please sign in there.`,
    too_young: (age: string) => `These computers are for ages ${age} and over.`,
    too_old: (age: string) => `These computers are for ages up to ${age}.`,
    age_unknown:
      'These computers are for certain ages, and we do not know yours. Please ask library staff.',
    wrong_category:
      'These computers are for another kind of card. Please use others, or ask library staff.',
    no_sessions_left: 'You have had all your sessions for today. Please come back tomorrow.',
    queued: (number: string) => `You are in the queue already, with the number ${number}.`,
    queue_full: 'The queue is full. Please try again later.',
    slot_taken: 'That time has just been taken. Please choose another.',
    booked_enough: (count: string) =>
      `You have as many bookings as a card can have (${count}). Cancel one first.`,
    booked_then: 'You have another booking at that time.',
    signed_out: 'That took too long. Please enter your card again.',
  },
};
