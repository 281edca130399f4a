// What Go and the page say to each other. The Go side is app.go, staff.go and
// backend/kiosk/snapshot.go.

export type View = 'setup' | 'login' | 'home' | 'away' | 'staff' | 'fault';

/** Why the last session ended; empty when there is nothing to say. */
export type Reason = '' | 'idle' | 'limit' | 'signed_out' | 'staff' | 'sleep' | 'fault';

/** All that the page needs to draw. A higher revision replaces a lower one. */
export interface Snapshot {
  revision: number;
  view: View;
  /** The patron's session at home, the staff's in the staff area, otherwise null. */
  session: Session | null;
  /** What the patron has open, when the view is `home`. */
  work: Work | null;
  /** The session of a patron who has stepped away. It has a name only in the staff area. */
  held: Held | null;
  /** The limit that will end the session first, or with `ended: 'limit'`, that has. */
  limit: '' | 'session' | 'daily' | 'guest' | 'closing';
  ended: Reason;
  /** The session that has ended was away, and nobody came back in time. */
  unclaimed: boolean;
  terminal: Terminal;
  /** What the patron whose session is open or away has chosen, if anything. */
  look: Display | null;
  devices: Devices;
  /** Why nobody can sign in, when the view is `fault`. */
  fault: Problem | null;
  /** Credentials to show on screen in `carrel demo`. */
  demo: { card: string; pin: string; staffPassword: string } | null;
}

export interface Devices {
  /** The volume is 0 to 100. */
  sound: { available: boolean; volume: number };
  reader: { available: boolean; on: boolean };
  /** `current` is the id of one of the layouts. */
  keyboard: { layouts: { id: string; name: string }[] | null; current: string };
  /** Only during a session. A label may be empty. */
  sticks: { id: string; label: string }[] | null;
}

export interface Held {
  name: string;
  leftMs: number;
  limitMs: number;
  /** It is held because of a fault, not by the patron's choice. */
  fault: boolean;
  /** Only staff can resume it. */
  noPin: boolean;
}

export interface Session {
  id: number;
  /** Empty for staff and guests, and when the library system gives none. */
  name: string;
  /** A guest chooses a PIN to step away, and idleness always ends their session. */
  guest: boolean;
  /** Time to the deadline, as of this snapshot. */
  leftMs: number;
  /** Time to the end that input cannot move; 0 when there is none. */
  limitMs: number;
  /** Whether the idle warning is due. Go sends a snapshot when this changes. */
  warning: boolean;
  /** 10, 5 or 1 for a few seconds when that much is left before the limit; otherwise 0. */
  noticeMinutes: number;
  /** Set for a few seconds after a program was ended for taking too much memory. */
  evicted: boolean;
}

export interface Work {
  /** The window is a slim bar, 56 px or a sixteenth of the screen high, and not the home view. */
  bar: boolean;
  /** The patron has the ordinary desktop, so there is somewhere to go back to even with no windows. */
  desktop: boolean;
  windows: { id: number; title: string; active: boolean }[];
  /** Changes when `Tiles` would give another answer. */
  tiles: number;
  /** `OpenFiles` is on offer. */
  files: boolean;
}

export interface Tile {
  name: string;
  /** A data URL, or empty. */
  icon: string;
  site: boolean;
}

export interface ProgramsPage {
  /** `target` is the command line or web address; `missing` means that the command is not installed. */
  programs: (Tile & { target: string; missing: boolean })[];
  /** Found on this machine, and not yet chosen. */
  installed: Tile[];
}

export interface Terminal {
  libraryName: string;
  /** A dark colour, as `#1d5148`. */
  accent: string;
  /** The URL of the library's logo, or empty. */
  logo: string;
  notice: string;
  idleMs: number;
  pollMs: number;
  /** How long a patron may step away; 0 when they cannot. */
  awayMs: number;
  /** Idleness leads to the away view, and loses nothing yet. */
  awayWhenIdle: boolean;
  /** Patrons get the ordinary desktop, where Carrel itself erases nothing. */
  desktop: boolean;
  /** Anyone may continue as a guest. */
  guests: boolean;
  /** Terms of use to accept, or empty. */
  terms: string;
  /** How long a keyed hash of the card is kept. */
  retentionMs: number;
  outOfOrder: boolean;
  closed: boolean;
  /** When a closed library opens, since 1970; 0 when that is not known. */
  opensAtMs: number;
  /** How the screen looks for each new patron. */
  display: Display;
}

export interface Display {
  language: 'en' | 'es' | 'fr' | 'de' | 'zh' | 'ar';
  largeText: boolean;
  highContrast: boolean;
  keypad: boolean;
}

export type ProblemCode =
  | 'wrong_credentials'
  | 'wrong_password'
  | 'empty_card'
  | 'empty_pin'
  | 'throttled'
  | 'expired'
  | 'not_allowed'
  | 'invalid'
  | 'blocked'
  | 'pass_spent'
  | 'unavailable'
  | 'closed'
  | 'no_time_left'
  | 'terms'
  | 'not_tidy'
  | 'no_sandbox'
  | 'launch_failed'
  | 'stick_busy'
  | 'trouble'
  | 'key_unreadable'
  | 'key_in_file'
  | 'weak_desktop'
  | 'database_damaged'
  | 'database_newer'
  | 'internal';

/** A refusal, fault or advisory. Go rejects a call with one of these as JSON. */
export interface Problem {
  code: ProblemCode;
  /** With `invalid`: the setting's key or the form's field. */
  field?: string;
  /** For staff: the cause and the fix. Never set on a refused sign-in. */
  detail?: string;
  /** With `throttled`: how long to wait. */
  seconds?: number;
}

export interface SetupForm {
  staffPassword: string;
  libraryName: string;
  idleTimeout: string;
  /** Skipped when all its fields are empty. */
  patron: PatronForm;
  /** Names from `Installed`. */
  programs: string[];
}

export interface PatronForm {
  card: string;
  name: string;
  /** May be empty in a change, to keep the PIN. */
  pin: string;
  /** `2027-03-31`, or empty. */
  expires: string;
  /** The patron's own idle timeout, or empty for the terminal's. */
  idleTimeout: string;
}

export interface Patron extends Omit<PatronForm, 'pin'> {
  /** How long the card must wait after wrong PINs; 0 when it need not. */
  waitSeconds: number;
  hasPin: boolean;
  blocked: boolean;
}

/** One row of Go's table of settings, with its value. */
export interface Setting {
  key: string;
  section: string;
  label: string;
  help: string;
  kind: 'duration' | 'text' | 'paragraph' | 'switch' | 'choice' | 'secret' | 'colour' | 'image';
  /** With `choice`. A switch is `on` or `off`. A secret's value is `(saved)` or empty. */
  options?: string[];
  range: string;
  value: string;
}

export interface SettingsPage {
  settings: Setting[];
  /** The warning that the saved settings give, when that is under 20 s or off; otherwise null. */
  shortWarningSeconds: number | null;
  advisories: Problem[];
}

export interface Ticket {
  card: string;
  pin: string;
  minutes: number;
  day: string;
}

export interface Tally {
  sessions: number;
  seconds: number;
  /** Left signed in until idleness ended the session. */
  walkedAway: number;
  endings: Record<Exclude<Reason, ''>, number>;
}

export interface Report {
  from: string;
  to: string;
  total: Tally;
  days: (Tally & { date: string })[];
  hours: (Tally & { hour: number })[];
  /** Bands of length, each up to the next. */
  lengths: { fromMinutes: number; sessions: number }[];
}

/** Each is empty until a message about the file asks for it. */
export interface ImportOptions {
  /** Names the columns of a file that has no header, like `card,pin`. */
  columns: string;
  dateOrder: '' | 'dmy' | 'mdy';
  encoding: string;
  sheet: string;
  /** Leaves the PIN column out. */
  noPins: boolean;
  /** Whether a first row in unknown words is a header. */
  header: '' | 'yes' | 'no';
  skipNoCard: boolean;
}

/** The top of one of a patron file's columns. It holds no PIN. */
export interface ImportColumn {
  header: string;
  /** Empty if it is ignored. */
  field: string;
  values: string[];
}

export interface ImportStatus {
  state: 'idle' | 'running' | 'done' | 'failed';
  dryRun: boolean;
  /** From 0 to 1. */
  progress: number;
  /** With `done`. */
  summary: {
    added: number;
    updated: number;
    blocked: number;
    expired: number;
    withoutPin: number;
    /** What was assumed about the file. */
    notes: string[];
    /** Which of the file's columns became which field. */
    columns: { field: string; header: string }[];
    /** The headers of the other columns. */
    ignored: string[];
    /** The first few patrons. */
    sample: { card: string; name: string; expires: string; blocked: boolean; hasPin: boolean }[];
  } | null;
  /** With `failed`: `detail` may have several lines, and `field` names the option that settles it, if one does. */
  problem: Problem | null;
  /** To choose the columns from, if the top of the file could be read. */
  table: { columns: ImportColumn[] } | null;
}

export type Health = 'ok' | 'warning' | 'failed';

export interface Finding {
  check: string;
  status: Health;
  detail: string;
  /** Empty when the status is `ok`. */
  fix: string;
}

/** `window.go.main.App`. Go also sends each change as the event `snapshot`. */
export interface AppMethods {
  Snapshot(): Promise<Snapshot>;
  /** Whole seconds left, rounded up; 0 once the session has ended. Never extends it. */
  TTL(session: number): Promise<number>;
  /** Reports a screen reader's press, `agoMs` ago. */
  Activity(session: number, agoMs: number): Promise<Snapshot>;
  /** The same for keys and the pointer, and this counts only as far as the desktop confirms it. */
  Movement(session: number, agoMs: number): Promise<Snapshot>;
  /** Reports that the page cannot go on showing the session. Go holds it if there is work to keep. */
  Expire(session: number): Promise<Snapshot>;
  SignIn(card: string, pin: string): Promise<Snapshot>;
  GuestSignIn(): Promise<Snapshot>;
  /** Lets a sign-in within the next 30 s pass the terms of use. */
  AcceptTerms(): Promise<void>;
  StaffSignIn(password: string): Promise<Snapshot>;
  /** Ends a patron's session, or leaves the staff area. */
  SignOut(session: number): Promise<Snapshot>;
  Tiles(session: number): Promise<Tile[]>;
  /** Resolves after a moment, if the program has not failed by then. Its window follows by event. */
  Launch(session: number, name: string): Promise<void>;
  OpenFiles(session: number): Promise<void>;
  /** Whether signing out would erase any. */
  HasFiles(session: number): Promise<boolean>;
  /** Reports the patron's look, at sign-in and at each change. */
  SetLook(session: number, look: Display): Promise<void>;
  SetVolume(percent: number): Promise<void>;
  ReadAloud(on: boolean, language: Display['language']): Promise<void>;
  SetLayout(layout: string): Promise<void>;
  /** Resolves once the stick may be pulled out. */
  Eject(stick: string): Promise<void>;
  GoHome(session: number): Promise<Snapshot>;
  /** Leaves the home view for a window, or with 0, for whatever is in front. */
  ShowWindow(session: number, window: number): Promise<Snapshot>;
  /** Gives the words for a notice, which Go shows above every program without taking the keyboard. */
  Announce(session: number, text: string): Promise<void>;
  /** The session ends as far as the page can tell; after `Resume` it has a new id. */
  StepAway(session: number, guestPin: string): Promise<Snapshot>;
  Resume(pin: string): Promise<Snapshot>;
  /** First run only: the programs that set-up offers. */
  Installed(): Promise<Tile[]>;
  /** First run only. Resolves to what staff should be told; the login view follows by event. */
  SetUp(form: SetupForm): Promise<Problem[]>;
  /** Reports that the snapshot with this revision has been painted. */
  Drawn(revision: number): Promise<void>;
  /** Answers the event `ping`. A page that stops answering is restarted. */
  Heartbeat(): Promise<void>;
}

/** `window.go.main.Staff`. Each call needs the staff's live session. */
export interface StaffMethods {
  Settings(session: number): Promise<SettingsPage>;
  /** Saves all of `values` or none. */
  SaveSettings(session: number, values: Record<string, string>): Promise<SettingsPage>;
  /** The first 50 patrons whose card or name contains `search`, and whether more match. */
  Patrons(session: number, search: string): Promise<{ patrons: Patron[]; more: boolean }>;
  AddPatron(session: number, form: PatronForm): Promise<void>;
  ChangePatron(session: number, form: PatronForm): Promise<void>;
  RemovePatron(session: number, card: string): Promise<void>;
  ClearWait(session: number, card: string): Promise<void>;
  /** Refuses `next` as the field `staffPassword` when it has under 8 characters. */
  ChangePassword(session: number, current: string, next: string): Promise<void>;
  Programs(session: number): Promise<ProgramsPage>;
  /** An empty `target` adds the installed program of that name. Refuses the field `name` or `command`. */
  AddProgram(session: number, name: string, target: string): Promise<ProgramsPage>;
  RemoveProgram(session: number, name: string): Promise<ProgramsPage>;
  /** Leaves the staff area for the held session. */
  ResumeHeld(session: number): Promise<void>;
  EndHeld(session: number): Promise<void>;
  /** Lengthens the held session. */
  AddTime(session: number, minutes: number): Promise<void>;
  /** Tries the saved settings of each server that has any. `trouble` is empty for one that answers. */
  TestSources(session: number): Promise<{ source: string; inUse: boolean; trouble: string }[]>;
  /** The cards that staff have blocked, from any source. */
  Blocks(session: number): Promise<string[]>;
  IsLocalCard(session: number, card: string): Promise<boolean>;
  SetBlocked(session: number, card: string, blocked: boolean): Promise<void>;
  /** Refuses the field `count` or `minutes`. The PINs cannot be read again. */
  MakePasses(session: number, count: number, minutes: number): Promise<Ticket[]>;
  /** With an empty `folder`, prints. Otherwise saves a PDF there and resolves to its path. */
  PrintPasses(session: number, tickets: Ticket[], folder: string): Promise<string>;
  /** Dates are `2027-03-31`; empty ones give the last 30 days. */
  Report(session: number, from: string, to: string): Promise<Report>;
  /** Saves the days as CSV, and resolves to the file's path. */
  SaveReport(session: number, from: string, to: string, folder: string): Promise<string>;
  /** USB sticks and the account's usual folders. There is no file dialog under the lock. */
  Folders(session: number): Promise<string[]>;
  /** The paths of the patron files in those folders. */
  PatronFiles(session: number): Promise<string[]>;
  /** Starts in the background, and goes on if staff leave. A dry run is the preview. */
  StartImport(
    session: number,
    path: string,
    options: ImportOptions,
    dryRun: boolean,
  ): Promise<void>;
  ImportStatus(session: number): Promise<ImportStatus>;
  /** The paths of the pictures in those folders. An `image` setting takes a path, and gives a data URL. */
  Images(session: number): Promise<string[]>;
  /** Takes a few seconds. */
  Examine(session: number): Promise<{ status: Health; findings: Finding[] }>;
  Exit(session: number): Promise<void>;
}
