import type { ProblemCode, Reason } from '../bridge/types';
import { timeFormats } from './format';

const { duration, remaining } = timeFormats('en');

/** All that a patron reads. */
export const patron = {
  remaining,
  library: 'Library computer',
  card: 'Library card',
  pin: 'PIN',
  signIn: 'Sign in',
  signOut: 'Sign out',
  staff: 'Staff',
  login: {
    title: 'Welcome',
    lead: 'Scan or type your card number, then enter your PIN.',
    idle: (ms: number) =>
      `For your privacy, you are signed out after ${duration(ms)} without activity.`,
  },
  demo: {
    title: 'Demo: try these',
    card: 'Card number',
    pin: 'Its PIN',
    password: 'Password for staff',
  },
  ended: {
    idle: 'Your session has timed out.',
    limit: 'Your session has reached its time limit.',
    signed_out: 'You have signed out.',
    staff: 'Library staff ended your session.',
    sleep: 'Your session ended when the computer went to sleep.',
    fault: 'Something went wrong, so your session was ended to protect your privacy.',
  } satisfies Record<Exclude<Reason, ''>, string>,
  home: {
    greeting: (name: string) => (name ? `Hello, ${name}` : 'Hello'),
    lead: 'This computer is yours for now. Please sign out before you leave.',
    timeLeft: 'Time left',
    extend: 'Moving the mouse or pressing a key keeps you signed in.',
    limit: (ms: number) =>
      `Your session ends within ${duration(Math.max(1, Math.ceil(ms / 60_000)) * 60_000)}. This time cannot be extended.`,
  },
  warning: {
    title: 'Are you still there?',
    lead: 'For your privacy, you will be signed out in',
    spoken: (ms: number) => `For your privacy, you will be signed out within ${duration(ms)}.`,
    stay: "I'm still here",
    hint: 'Or press any key, or move the mouse.',
  },
  fault: {
    title: 'This computer is not available',
    lead: 'Please use another computer, or ask library staff for help.',
  },
  throttled: (ms: number) => `Too many attempts. Try again in ${remaining(ms)}.`,
  problems: {
    wrong_credentials: 'That card and PIN do not match. Check them and try again.',
    wrong_password: 'That password is not right. Try again.',
    empty_card: 'Scan or type your library card number.',
    empty_pin: 'Enter your PIN.',
    expired: 'This card has expired. Please ask library staff to renew it.',
    not_allowed: 'That is not possible just now. Please try again.',
    invalid: 'That value cannot be used.',
    key_unreadable: 'The key that protects PINs cannot be read, so nobody can sign in.',
    weak_desktop: 'Carrel cannot lock this desktop securely.',
    key_in_file: 'No keyring answered, so the key that protects PINs is kept in a file.',
    database_damaged: 'The database is damaged. It has been left untouched.',
    database_newer: 'The database is from a newer version of Carrel. It has been left untouched.',
    internal: 'Something went wrong. Try again, or ask library staff for help.',
  } satisfies Record<Exclude<ProblemCode, 'throttled'>, string>,
};
