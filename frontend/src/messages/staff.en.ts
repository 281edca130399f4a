import { timeFormats } from './format';

const { duration, remaining } = timeFormats('en');

/** All that only staff read. The labels and help of settings come from Go. */
export const staff = {
  area: 'Staff area',
  forStaff: 'For staff',
  password: 'Staff password',
  save: 'Save',
  cancel: 'Cancel',
  dismiss: 'Dismiss',
  retry: 'Try again',
  signIn: {
    title: 'Staff sign-in',
    lead: 'Change settings and look after patrons.',
    back: 'Back',
  },
  newPassword: {
    rule: (length: number) => `At least ${length} characters.`,
    short: (length: number) => `Use at least ${length} characters.`,
    repeat: 'Repeat the password',
    mismatch: 'The two passwords differ. Type the same one twice.',
  },
  timeout: {
    label: 'Idle timeout',
    help: 'For example 90s, 5m or 1h30m.',
    presets: 'Common timeouts',
    preset: (minutes: number) => duration(minutes * 60_000),
    guidance: 'OWASP advises 2 to 5 minutes where data is sensitive, and 15 to 30 where it is not.',
  },
  setup: {
    title: 'Set up Carrel',
    lead: 'Three short steps. You can change all of this later in the staff area.',
    access: 'Choose a password',
    terminal: 'This computer',
    libraryName: 'Library name',
    libraryHelp: 'Optional. Patrons see it.',
    patron: 'First patron (optional)',
    finish: 'Finish set-up',
    cleared: 'Passwords and the PIN were cleared while you were away. Please type them again.',
  },
  settings: {
    title: 'Settings',
    range: (range: string) => `Allowed: ${range}.`,
    saved: 'Settings saved.',
    unchanged: 'Nothing has changed.',
    shortWarning: (seconds: number) =>
      (seconds > 0
        ? `Patrons get only ${duration(seconds * 1_000)} of warning.`
        : 'Patrons get no warning.') + ' Some people need at least 20 seconds to respond.',
  },
  patrons: {
    title: 'Patrons',
    search: 'Search by card or name',
    add: 'Add a patron',
    card: 'Card',
    name: 'Name',
    expires: 'Expires',
    never: 'Never',
    actions: 'Actions',
    expiresHelp: 'As 2027-03-31, or empty for never.',
    ownTimeout: 'Own idle timeout',
    ownTimeoutHelp: "Empty for this computer's.",
    keepPin: 'Empty to keep the PIN.',
    change: 'Change',
    changeOne: (name: string) => `Change ${name}`,
    remove: 'Remove',
    removeOne: (name: string) => `Remove ${name}`,
    removeTitle: (name: string) => `Remove ${name}?`,
    removeBody: (card: string) => `Card ${card} will no longer sign in. This cannot be undone.`,
    waiting: (seconds: number) => `Must wait ${remaining(seconds * 1_000)} after wrong PINs.`,
    clear: 'Clear wait',
    clearOne: (name: string) => `Clear wait for ${name}`,
    saved: (name: string) => `Saved ${name}.`,
    removed: (name: string) => `Removed ${name}.`,
    cleared: (name: string) => `${name} can try again now.`,
    none: 'No patrons yet. Add one so that somebody can sign in.',
    noMatch: 'No card or name matches.',
    more: (shown: number) => `Only the first ${shown} are shown. Search to find the others.`,
  },
  changePassword: {
    title: 'Change password',
    current: 'Current password',
    next: 'New password',
    changed: 'The staff password has been changed.',
  },
  exit: {
    action: 'Exit the kiosk',
    title: 'Exit the kiosk?',
    body: 'Carrel will close, and this computer will be unlocked until it is started again.',
    confirm: 'Exit',
  },
};
