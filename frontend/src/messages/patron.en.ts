import type { LimitKind, Problem, Reason } from '../bridge/types';
import { timeFormats } from './format';
import { queue } from './queue.en';

const { duration, remaining, period, moment } = timeFormats('en');

export type Catalogue = typeof patron;

/** All that a patron may read. */
export const patron = {
  ...queue,
  remaining,
  library: 'Library computer',
  card: 'Library card',
  pin: 'PIN',
  signIn: 'Sign in',
  signOut: 'Sign out',
  stepAway: 'Step away',
  cancel: 'Cancel',
  dismiss: 'Dismiss',
  retry: 'Try again',
  staff: 'Staff',
  staffSignIn: {
    title: 'Staff sign-in',
    lead: 'Change settings and look after patrons.',
    password: 'Staff password',
    back: 'Back',
  },
  login: {
    title: 'Welcome',
    lead: 'Scan or type your card number, then enter your PIN.',
    idle: (ms: number) =>
      `For your privacy, you are signed out after ${duration(ms)} without activity.`,
    idleLock: (ms: number) =>
      `For your privacy, the screen locks after ${duration(ms)} without activity.`,
    guest: 'Continue as guest',
    checking: 'Checking…',
  },
  privacy: {
    title: 'Your privacy',
    erased: 'Signing out erases your files and browsing history.',
    kept: (ms: number) =>
      `We keep only counts of visits, and a scrambled form of your card number for ${period(ms)}.`,
  },
  display: {
    title: 'Language and display',
    language: 'Language',
    largeText: 'Large text',
    highContrast: 'High contrast',
    keypad: 'Keypad',
  },
  capsLock: 'Caps Lock is on',
  devices: { volume: 'Volume', keyboard: 'Keyboard', readAloud: 'Read aloud' },
  files: {
    title: 'Files and USB sticks',
    mine: 'My files',
    erased: 'Files on this computer are erased when your session ends.',
    keep: 'To keep a file, save it to a USB stick or send it to yourself.',
    stick: 'USB stick',
    eject: 'Eject',
    ejecting: 'Finishing writing to the stick. Do not remove it yet.',
    ejected: 'You can remove the stick now.',
  },
  keypad: {
    title: 'On-screen keypad',
    letters: 'Letters',
    digits: 'Digits',
    capitals: 'Capital letters',
    delete: 'Delete',
    next: 'Next',
    enter: 'Enter',
  },
  terms: { title: 'Terms of use', accept: 'Accept', decline: 'Decline' },
  closed: {
    title: 'The library is closed',
    opens: (at: number, zone?: string) => `We open again on ${moment(at, zone)}.`,
    lead: 'Please come back during opening hours.',
    outOfOrder: 'This computer is out of order',
  },
  guestPin: {
    title: 'Choose a PIN',
    lead: 'You will need it to get back to your session, so pick one that you will remember.',
    rule: (least: number) => `Use ${least} or more digits or letters.`,
  },
  demo: {
    title: 'Demo: try these',
    card: 'Card number',
    pin: 'Its PIN',
    password: 'Password for staff',
  },
  ended: {
    idle: 'Your session has timed out.',
    signed_out: 'You have signed out.',
    staff: 'Library staff ended your session.',
    sleep: 'Your session ended when the computer went to sleep.',
    fault: 'Something went wrong, so your session was ended to protect your privacy.',
  } satisfies Record<Exclude<Reason, 'limit'>, string>,
  unclaimed: {
    away: 'Your session has ended, because nobody came back in time.',
    fault:
      'This computer had a problem. Your session was kept, but nobody came back in time, so it has ended.',
  },
  reached: {
    booked: 'Your session ended because this computer is booked.',
    session: 'Your session has reached its time limit.',
    daily: 'You have used all of your computer time for today.',
    guest: 'Your time as a guest is up.',
    closing: 'Your session ended because it is closing time.',
    elsewhere: 'Your session ended because your card signed in at another computer.',
  } satisfies Record<LimitKind, string>,
  limits: {
    booked: 'This computer is booked after you.',
    session: 'Each session has a time limit.',
    daily: 'Your daily allowance applies.',
    guest: 'Guest time is limited.',
    closing: 'Sessions end at closing time.',
    elsewhere: 'Your card has signed in at another computer.',
  } satisfies Record<LimitKind, string>,
  home: {
    greeting: (name: string) => (name ? `Hello, ${name}` : 'Hello'),
    lead: 'This computer is yours for now. Please sign out before you leave.',
    windows: 'Open windows',
    untitled: 'Untitled window',
    desktop: 'Back to the desktop',
    timeLeft: 'Time left',
    noLimit: 'No time limit',
    idle: (ms: number) => `Without activity, you are signed out in ${remaining(ms)}.`,
    idleLock: (ms: number) => `Without activity, the screen locks in ${remaining(ms)}.`,
    limit: (ms: number) =>
      `Your session ends within ${duration(ms)}. Ask library staff if you need longer.`,
  },
  tiles: {
    title: 'Programs and web sites',
    none: 'There is nothing to open on this computer yet. Please ask library staff.',
    opening: 'Opening…',
    spoken: (names: string[]) => `Opening ${names.join(', ')}`,
    failed: (name: string) => `${name} did not start. Try again, or ask library staff for help.`,
  },
  bar: {
    title: 'Your session',
    home: 'Home',
  },
  limitNotice: (minutes: number) =>
    `Your session ends in ${duration(minutes * 60_000)}. Save your work now.`,
  evicted: 'A program or tab was closed because it used too much memory.',
  message: 'Message from library staff:',
  leaving: {
    title: 'Sign out now?',
    body: 'Your programs will close and your files on this computer will be erased. Unsaved work will be lost.',
    desktop: 'Your session will end. Unsaved work may be lost.',
    stay: 'Keep working',
  },
  away: {
    title: 'This computer is in use',
    lead: 'Somebody has stepped away. If that is you, enter your PIN to carry on.',
    held: 'It is held for another',
    resume: 'Resume',
    fault: 'This computer had a problem. Your programs and files are safe.',
    enterPin: 'Enter your PIN to carry on.',
    askStaff: 'Please ask library staff to bring your session back.',
    wrongPin: 'That PIN is not right. Try again.',
    others: 'Not your session? Please use another computer, or ask library staff.',
  },
  warning: {
    title: 'Are you still there?',
    lead: 'For your privacy, you will be signed out in',
    spoken: (ms: number) => `For your privacy, you will be signed out within ${duration(ms)}.`,
    loss: 'Unsaved work will be lost.',
    lockLead: 'For your privacy, the screen will lock in',
    lockSpoken: (ms: number) => `For your privacy, the screen will lock within ${duration(ms)}.`,
    kept: (ms: number) =>
      `Your programs are kept for up to ${duration(ms)}. After that, unsaved work will be lost.`,
    stay: "I'm still here",
    hint: 'Or press any key, or move the mouse.',
  },
  fault: {
    title: 'This computer is not available',
    lead: 'Please use another computer, or ask library staff for help.',
    forStaff: 'For staff',
  },
  throttled: (ms: number) =>
    `Too many attempts have been made here. Try again in ${remaining(ms)}.`,
  elsewhere: (name: string) =>
    `This card is already signed in at ${name}. Sign out there first, or ask library staff.`,
  problems: {
    wrong_credentials: 'That card and PIN do not match. Check them and try again.',
    wrong_password: 'That password is not right. Try again.',
    empty_card: 'Scan or type your library card number.',
    empty_pin: 'Enter your PIN.',
    expired: 'This card has expired. Please ask library staff to renew it.',
    blocked: 'This card cannot be used at the moment. Please ask library staff.',
    pass_spent:
      'This guest pass has been used or has expired. Please ask library staff for a new one.',
    unavailable:
      'The library system is not answering, so we cannot check cards. This is not a mistake of yours. Try again soon, or ask library staff.',
    busy: 'Many people are signing in just now. Try again in a moment.',
    hub_full:
      'The library system cannot save anything just now, so nobody can sign in. Please ask library staff.',
    closed: 'This computer is closed for now.',
    no_time_left: 'You have no computer time left today. Please come back tomorrow.',
    terms: 'Please sign in again and accept the terms of use.',
    not_allowed: 'That is not possible just now. Please try again.',
    invalid: 'That value cannot be used.',
    not_tidy:
      'The last session is still being cleared away. Try again in a moment, or ask library staff.',
    no_sandbox:
      'Programs cannot be opened safely on this computer just now. Please ask library staff.',
    stick_busy: 'The stick is in use. Close the files that are on it, then try again.',
    launch_failed: 'The program did not start.',
    trouble: 'Something on this computer needs attention.',
    key_unreadable: 'The key that protects PINs cannot be read, so nobody can sign in.',
    weak_desktop: 'Carrel cannot lock this desktop securely.',
    key_in_file: 'No keyring answered, so the key that protects PINs is kept in a file.',
    database_damaged: 'The database is damaged. It has been left untouched.',
    database_newer: 'The database is from a newer version of Carrel. It has been left untouched.',
    internal: 'Something went wrong. Try again, or ask library staff for help.',
  } satisfies Record<
    Exclude<Problem['code'], 'throttled' | 'elsewhere' | keyof typeof queue.refusals>,
    string
  >,
};
