import type { Patron, Problem, Setting, Snapshot } from '../src/bridge/types';

export interface Fake {
  calls: unknown[][];
  /** Methods that reject with a problem, or never answer. */
  failures: Record<string, Problem | 'silent' | undefined>;
  /** Changes the snapshot and sends it, as Go does. */
  push(change: Partial<Snapshot>): void;
}

declare global {
  interface Window {
    fake: Fake;
  }
}

/** Stands in for Go. It runs in the page, so it may use nothing from outside its body. */
export function installFake(start: Partial<Snapshot>): void {
  let snapshot: Snapshot = {
    revision: 1,
    view: 'login',
    session: null,
    ended: '',
    terminal: {
      libraryName: 'Alder Street Library',
      notice: 'Printing is at the front desk.\nComputers close 15 minutes before the library.',
      idleMs: 300_000,
      pollMs: 5_000,
    },
    fault: null,
    demo: null,
    ...start,
  };
  let listener: (snapshot: Snapshot) => void = () => undefined;

  const row = (key: string, label: string, value: string, kind: Setting['kind']): Setting => ({
    key,
    label,
    value,
    kind,
    section: kind === 'duration' ? 'Sessions' : 'Library',
    help: 'What this setting does, in a sentence.',
    range: kind === 'duration' ? '5s to 24h' : '',
  });
  const settings = [
    row('warn_before', 'Warn before', '60s', 'duration'),
    row('idle_timeout', 'Idle timeout', '5m', 'duration'),
    row('session_limit', 'Session limit', '4h', 'duration'),
    row('poll_interval', 'Poll interval', '5s', 'duration'),
    row('library.name', 'Library name', 'Alder Street Library', 'text'),
    row('library.notice', 'Notice', '', 'paragraph'),
  ];
  let patrons: Patron[] = [
    {
      card: '21000000000017',
      name: 'Mira Holt',
      expires: '2027-03-31',
      idleTimeout: '',
      waitSeconds: 0,
    },
    {
      card: '21000000000025',
      name: '<b>Sam</b>',
      expires: '',
      idleTimeout: '1h',
      waitSeconds: 240,
    },
  ];

  const change = (next: Partial<Snapshot>) =>
    (snapshot = { ...snapshot, ...next, revision: snapshot.revision + 1 });
  const session = (name: string) => ({
    id: snapshot.revision,
    name,
    leftMs: 300_000,
    limitMs: 0,
    warning: false,
  });
  const settingsPage = (shortWarningSeconds: number | null) => ({
    settings,
    shortWarningSeconds,
    advisories: [],
  });

  const answers = {
    Snapshot: () => snapshot,
    TTL: () => 100,
    Activity: () =>
      change({
        session: snapshot.session && { ...snapshot.session, leftMs: 300_000, warning: false },
      }),
    Expire: () => change({ view: 'login', session: null, ended: 'fault' }),
    SignOut: () => change({ view: 'login', session: null, ended: 'signed_out' }),
    SignIn: () => change({ view: 'home', session: session('Mira Holt') }),
    StaffSignIn: () => change({ view: 'staff', session: session('') }),
    SetUp() {
      listener(change({ view: 'login' }));
      return [{ code: 'key_in_file', detail: 'Keep that file out of backups.' }];
    },
    Settings: () => settingsPage(null),
    SaveSettings(_session: number, values: Record<string, string>) {
      for (const setting of settings) setting.value = values[setting.key] ?? setting.value;
      return settingsPage(15);
    },
    Patrons: (_session: number, search: string) => ({
      patrons: patrons.filter(({ name }) => name.includes(search)),
      more: false,
    }),
    RemovePatron(_session: number, card: string) {
      patrons = patrons.filter((patron) => patron.card !== card);
    },
  } as Record<string, (...args: unknown[]) => unknown>;

  const fake: Fake = { calls: [], failures: {}, push: (next) => listener(change(next)) };
  const bound = new Proxy(
    {},
    {
      get:
        (_target, method: string) =>
        async (...args: unknown[]) => {
          fake.calls.push([method, ...args]);
          const failure = fake.failures[method];
          if (failure === 'silent') return new Promise(() => undefined);
          if (failure) throw new Error(JSON.stringify(failure));
          return structuredClone(answers[method]?.(...args));
        },
    },
  );
  const EventsOn = (name: string, next: typeof listener) => {
    if (name === 'snapshot') listener = next;
    return () => undefined;
  };
  Object.assign(window, {
    fake,
    go: { main: { App: bound, Staff: bound } },
    runtime: { EventsOn },
  });
}
