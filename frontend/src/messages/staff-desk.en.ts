import type { ImportStatus } from '../bridge/types';

export const number = new Intl.NumberFormat('en').format;

const percent = new Intl.NumberFormat('en', { style: 'percent' }).format;
export const counted = (count: number, one: string, many = `${one}s`) =>
  `${number(count)} ${count === 1 ? one : many}`;

/** Writes a date like `2027-03-31`, which belongs to no time zone. */
function dateFormat(options: Intl.DateTimeFormatOptions) {
  const { format } = new Intl.DateTimeFormat('en', { ...options, timeZone: 'UTC' });
  return (date: string) => format(new Date(date));
}

const shortDate = dateFormat({ month: 'short', day: 'numeric' });
const fullDate = dateFormat({ dateStyle: 'medium' });
const withWeekday = dateFormat({
  weekday: 'short',
  month: 'short',
  day: 'numeric',
  year: 'numeric',
});

const FIELDS: Record<string, string> = {
  card: 'Card',
  pin: 'PIN',
  name: 'Name',
  first: 'First name',
  last: 'Last name',
  expires: 'Expires',
  blocked: 'Blocked',
  active: 'Active',
  born: 'Birth date',
  category: 'Category',
  '-': 'Ignore',
};
const FIRST_ROWS: Record<string, string> = { yes: 'A header', no: 'A patron' };
const DATE_ORDERS: Record<string, string> = {
  dmy: 'Day first (31/03/2027)',
  mdy: 'Month first (03/31/2027)',
};

/** The pages for the work of the library's desk. */
export const desk = {
  folders: {
    folder: 'Folder',
    stick: 'To use a USB stick, plug it in and choose Refresh.',
    none: 'There is no folder to save in. Plug in a USB stick and choose Refresh.',
    saved: (path: string) => `Saved as ${path}`,
  },
  blocks: {
    title: 'Blocked cards',
    lead: "Block any card on this computer, including one from the library's system. Its session ends.",
    jump: 'Block a card…',
    card: 'Card number',
    blockCard: 'Block card',
    unknownTitle: (card: string) => `Block ${card}?`,
    unknownBody:
      "No patron on this computer has that card. Check the number, unless it is from the library's system.",
    blockAnyway: 'Block anyway',
    block: 'Block',
    blockOne: (name: string) => `Block ${name}`,
    unblock: 'Unblock',
    unblockOne: (name: string) => `Unblock ${name}`,
    changed: (name: string, blocked: boolean) => `${blocked ? 'Blocked' : 'Unblocked'} ${name}.`,
    none: 'No card is blocked.',
    more: (count: number) => `${number(count)} in all. Type a number to find the others.`,
  },
  passes: {
    title: 'Guest passes',
    lead: 'For visitors without a card. Each pass signs in once, on this computer, today.',
    count: 'Number of passes',
    minutes: 'Minutes for each',
    notWhole: 'Type a whole number, such as 30.',
    make: 'Make passes',
    made: (count: number) => `${counted(count, 'pass', 'passes')} ready`,
    once: 'Print or save now: the PINs cannot be shown again.',
    pin: 'PIN',
    worth: (minutes: number, day: string) => `${counted(minutes, 'minute')} on ${shortDate(day)}`,
    print: 'Print',
    printed: 'Sent to the printer.',
    pdf: 'Save as PDF',
  },
  import: {
    title: 'Import',
    lead: 'Add or update patrons from a CSV, TSV or Excel (.xlsx) file.',
    found: 'Files on USB sticks and in the usual folders',
    noFiles: 'No patron files were found. Plug in a USB stick and choose Refresh, or type a path.',
    path: 'File',
    pathHelp: 'Choose one above, or type its full path.',
    noPath: 'Choose a file, or type its path.',
    options: 'Options for unusual files',
    option: {
      dateOrder: 'Order of dates',
      noPins: 'Leave the PINs out',
      header: 'The first row',
      skipNoCard: 'Skip rows without a card',
      columns: 'Columns',
      encoding: 'Encoding',
      sheet: 'Sheet',
    },
    help: {
      noPins: "Ignores the file's PIN column.",
      skipNoCard: 'The preview lists their lines.',
      columns: 'For a file with no header, such as card,pin,name.',
      encoding: 'Such as windows-1252. Empty to detect it.',
      sheet: 'The name of the sheet, in a workbook with several.',
    },
    dateOrder: (order: string) => DATE_ORDERS[order] ?? 'Tell from the file',
    firstRow: (answer: string) => FIRST_ROWS[answer] ?? 'Tell from its words',
    change: 'Change how the columns are read',
    choose: 'What does each column hold?',
    chooseHelp:
      'Check each one, then choose Preview. Under “Active”, a no blocks the card. Values that could be PINs are hidden.',
    column: (place: number) => `Column ${place}`,
    ignored: 'Ignored',
    settle: (option: string) => `Set “${option}” below, then preview again.`,
    preview: 'Preview',
    action: (count: number) => `Import ${counted(count, 'patron')}`,
    stage({ state, dryRun }: ImportStatus) {
      if (state === 'running') return dryRun ? 'Reading the file' : 'Importing';
      return dryRun ? 'What the file holds' : 'Import finished';
    },
    progress: (share: number) => `${percent(share)} done. It goes on if you leave this page.`,
    failed: 'Nothing was imported.',
    unchanged: 'Nothing has been changed yet.',
    stale: 'Preview the file as it is now chosen before you import it.',
    counts: {
      added: 'New',
      updated: 'Updated',
      blocked: 'Blocked',
      expired: 'Expired',
      withoutPin: 'Without a PIN',
    },
    columns: 'Columns of the file',
    header: 'Column in the file',
    field: 'Read as',
    fieldName: (field: string) => FIELDS[field] ?? field,
    sample: 'The first patrons',
  },
  reports: {
    title: 'Reports',
    span: (from: string, to: string) => `${fullDate(from)} to ${fullDate(to)}`,
    range: 'Dates',
    days: (count: number) => `Last ${count} days`,
    other: 'Other dates',
    from: 'From',
    to: 'To',
    dateHelp: 'As 2027-03-31.',
    show: 'Show',
    csv: 'Save as CSV',
    sessions: 'Sessions',
    total: 'Total time',
    average: 'Average length',
    walkedAway: 'Walked away signed in',
    share: (share: number) => `${percent(share)} of sessions`,
    length(seconds: number) {
      const minutes = Math.round(seconds / 60);
      if (seconds < 60) return `${Math.round(seconds)} s`;
      if (minutes < 60) return `${minutes} min`;
      if (minutes >= 600 || minutes % 60 === 0) return `${number(Math.round(minutes / 60))} h`;
      return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
    },
    byDay: 'Sessions by day',
    byHour: 'Sessions by hour',
    byLength: 'How long they lasted',
    byEnding: 'How they ended',
    date: 'Date',
    started: 'Hour started',
    day: (date: string) => ({ label: withWeekday(date), short: shortDate(date) }),
    hour: (hour: number) => `${hour}:00`,
    band(from: number, to?: number) {
      if (to === undefined) return `${from} min or more`;
      return from === 0 ? `Under ${to} min` : `${from} to ${to} min`;
    },
    endings: {
      signed_out: 'Signed out',
      idle: 'Walked away',
      limit: 'Time ran out',
      staff: 'Ended by staff',
      sleep: 'Computer slept',
      fault: 'Fault or restart',
    },
    busiest: (when: string, count: number) => `Busiest: ${when}, with ${counted(count, 'session')}`,
    asTable: 'Show as a table',
    footnote:
      'A patron walked away if the session was left signed in until idleness ended it. Reports hold no names or card numbers.',
    none: 'No sessions on these dates',
    noneHelp: 'A session is counted here once it has ended. Try other dates, or look again later.',
  },
};
