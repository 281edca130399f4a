import { queueText } from './console-queue.en';
import { roomText } from './console-room.en';
import { timeFormats } from './format';
import { counted, number } from './staff-desk.en';

const { duration } = timeFormats('en');
const moment = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'medium' });
const month = new Intl.DateTimeFormat('en', { month: 'long' });
const capital = (words: string) => words.charAt(0).toUpperCase() + words.slice(1);

interface Scope {
  level: string;
  name: string;
}

/** Where the audit log's own word for an action would not be clear. */
const ACTIONS: Record<string, string> = {
  name_shown: 'Saw who was at a terminal',
  message: 'Sent a message',
  add_time: 'Added time',
  end_session: 'Ended a session',
  start_guest: 'Started a guest session',
  queue_joined: 'Gave a number',
  queue_left: 'Removed a number',
  booking_stranded: 'Booking left without a terminal',
  setting_unset: 'Setting inherited again',
};

/** All that only the console says. */
export const text = {
  ...roomText,
  ...queueText,
  duration,
  product: 'Carrel',
  menu: 'Pages',
  close: 'Close',
  wholeLibrary: 'The whole library',
  myBranches: 'All my branches',
  levels: { default: '', hub: '', branch: 'Branches', group: 'Groups', terminal: 'Terminals' },
  downloaded: (name: string) => `Downloaded ${name}`,
  unreadable: 'The file cannot be read. Choose it again.',
  signIn: {
    title: 'Staff sign-in',
    motto: "The library's computers, from one desk.",
    lead: 'Use your own account, not the staff password of a terminal.',
    account: 'Account',
    password: 'Password',
    wrong: 'That account and password do not match. Check them and try again.',
    ended: {
      idle: 'The console locked because nobody was using it.',
      signedOut: 'You have signed out.',
      elsewhere: 'Your session has ended. Please sign in again.',
    },
  },
  warning: {
    lead: "For patrons' privacy, the console will lock in",
    spoken: (ms: number) => `For patrons' privacy, the console will lock within ${duration(ms)}.`,
  },
  upload: {
    help: 'At most 256 MB. The hub deletes its copy after the import, or after 30 minutes.',
    sending: 'Uploading',
  },
  passes: { one: 'Guest pass', branch: 'For today at' },
  settings: {
    scopeLabel: 'Settings for',
    programsLabel: 'Programs for',
    setHere: 'Set here',
    from({ level, name }: Scope) {
      if (level === 'default') return 'Default';
      return level === 'hub' ? 'From the whole library' : `From ${level} ${name}`;
    },
    scope: ({ level, name }: Scope) => `${name} (${level})`,
    inherit: 'Inherit again',
    useDefault: 'Use the default',
    exceptions: 'Except at',
    more: (count: number) => `${number(count)} more`,
    delivery: 'Which terminals have these settings',
    delivered: (have: number, all: number) =>
      `In force at ${number(have)} of ${counted(all, 'terminal')}`,
    logoHelp: 'Shown on the login view. A PNG, JPEG or SVG file of at most 512 KB.',
    logoTooLarge: 'That file is over 512 KB. Choose a smaller image.',
    ownList: 'Add or remove a tile, and this place gets a list of its own.',
    dropList: (name: string) => `Drop the list of ${name}?`,
    dropListBody: 'Its terminals will show the tiles of the wider place again.',
  },
  reports: {
    scope: 'Reports for',
    csv: 'CSV',
    csvOf: (what: string) => `CSV: ${what}`,
    by: (level: string) => `By ${level}`,
    all: (count: number) => `Show all ${number(count)}`,
    fewer: 'Show only the busiest',
    week: 'How full, by hour of the week',
    weekHelp: 'The percentage of terminals in use.',
    day: 'Day',
    weekdays: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'],
    year: {
      title: 'Yearly counts',
      help: 'For the IMLS Public Libraries Survey.',
      year: 'Year that begins in',
      present: 'The present year',
      firstMonth: 'First month',
      months: Array.from({ length: 12 }, (_, i) => month.format(new Date(2000, i))),
      computers: 'Public internet computers',
      sessions: 'Sessions on them',
    },
  },
  layout: {
    title: 'Terminals',
    lead: 'Each terminal is in a group, and each group in a branch.',
    branch: 'Branch',
    group: 'Group',
    terminal: 'Terminal',
    name: 'Name',
    zone: 'Time zone',
    zoneHelp: 'Opening hours, daily limits and reports follow this zone.',
    inZone: (zone: string) => `Time zone: ${zone.replaceAll('_', ' ')}`,
    addBranch: 'Add a branch',
    addGroup: 'Add a group',
    to: (name: string) => `to ${name}`,
    count: (count: number) => counted(count, 'terminal'),
    change: 'Change',
    changeOne: (name: string) => `Change ${name}`,
    remove: 'Remove',
    revoke: 'Revoke',
    sure: (action: string, name: string) => `${action} ${name}?`,
    removeBody: 'Its own settings and tiles go with it. This cannot be undone.',
    revokeBody:
      'It leaves the library, and needs a new token to join again. A running session goes on to its deadline.',
  },
  token: {
    title: 'Add terminals',
    uses: 'How many terminals',
    address: "The hub's address",
    addressHelp:
      'As terminals reach it, like hub.example.org:7443. Put a comma between several hubs.',
    make: 'Make a token',
    ready: 'The token is ready',
    run: 'On each terminal, run this with a name for it, and paste the token when asked:',
    command: 'carrel hub join --name NAME',
    lasts: (uses: number) =>
      `It lets ${counted(uses, 'terminal')} join in the next 30 minutes, and cannot be shown again.`,
    copy: 'Copy the token',
    copied: 'Copied.',
    notCopied: 'Select it and copy it by hand.',
  },
  accounts: {
    title: 'Accounts',
    lead: 'Give each member of staff their own, so that the audit log can name them.',
    add: 'Add an account',
    role: 'Role',
    roleName: capital,
    roleHelp: {
      desk: 'The room, the queue, bookings, patrons, guest passes and reports.',
      admin: 'Also settings, terminals, import and the audit log. At all branches, accounts too.',
    },
    branches: 'Branches',
    everywhere: 'All branches',
    you: 'This is you',
    reset: 'Reset password',
    resetOne: (name: string) => `New password for ${name}`,
    resetHelp: 'The account is signed out everywhere.',
    wasReset: (name: string) => `${name} has a new password.`,
    removeBody: 'It is signed out at once. What it did stays in the audit log.',
    timeout: {
      title: "The console's timeout",
      help: 'For every account. Watching the room does not keep the console open.',
      label: 'Lock without input after',
      saved: 'The timeout is saved.',
    },
  },
  audit: {
    title: 'Audit log',
    lead: "What staff did, from the newest. Times are in this computer's zone.",
    heads: ['When', 'Account', 'What', 'Where', 'Detail'],
    when: (at: string) => moment.format(new Date(at)),
    action: (action: string) => ACTIONS[action] ?? capital(action.replaceAll('_', ' ')),
    subject: (subject: string) => (subject === 'hub' ? 'whole library' : subject),
    newer: 'Newer',
    older: 'Older',
    none: 'Nothing has been logged here.',
  },
};
