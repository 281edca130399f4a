import type { Patron, Problem, Setting, Snapshot, Tile } from '../src/bridge/types';

export interface Fake {
  calls: unknown[][];
  /** Methods that reject with a problem, or never answer. */
  failures: Record<string, Problem | 'silent' | undefined>;
  /** What staff have chosen. */
  tiles: Tile[];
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
    work: null,
    held: null,
    ended: '',
    terminal: {
      libraryName: 'Alder Street Library',
      notice: 'Printing is at the front desk.\nComputers close 15 minutes before the library.',
      idleMs: 300_000,
      pollMs: 5_000,
      awayMs: 600_000,
      awayWhenIdle: false,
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
    section: key.startsWith('library.') ? 'Library' : 'Sessions',
    help: 'What this setting does, in a sentence.',
    range: kind === 'duration' ? '5s to 24h' : '',
  });
  const settings = [
    row('warn_before', 'Warn before', '60s', 'duration'),
    row('idle_timeout', 'Idle timeout', '5m', 'duration'),
    row('session_limit', 'Session limit', '4h', 'duration'),
    row('poll_interval', 'Poll interval', '5s', 'duration'),
    row('video', 'Video counts as activity', 'on', 'switch'),
    { ...row('mode', 'Mode', 'kiosk', 'choice'), options: ['kiosk', 'desktop'] },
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
    noticeMinutes: 0,
  });
  const work = { bar: false, desktop: false, windows: [], tiles: 0 };
  const enter = () => change({ view: 'home', session: session('Mira Holt'), work, held: null });
  const leave = (next: Partial<Snapshot>) => change({ session: null, work: null, ...next });
  const setBar = (bar: boolean) => change({ work: snapshot.work && { ...snapshot.work, bar } });

  const disc = '<circle cx="1" cy="1" r="1" fill="#d9825b"/>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2">${disc}</svg>`;
  const icon = `data:image/svg+xml;base64,${btoa(svg)}`;
  const installed = ['Firefox ESR', 'Chromium', 'LibreOffice Writer', 'LibreOffice Calc'].map(
    (name) => ({ name, icon, site: false }),
  );
  const tiles = [
    { name: 'Firefox ESR', icon, site: false },
    { name: 'Catalogue', icon: '', site: true },
    { name: '<b>Notes</b>', icon: '', site: false },
  ];
  const programsPage = () => ({
    programs: fake.tiles.map((tile) => ({
      ...tile,
      target: tile.site ? 'https://example.org' : 'program --flag',
      missing: !tile.site && !tile.icon,
    })),
    installed: installed.filter(({ name }) => !fake.tiles.some((tile) => tile.name === name)),
  });
  const settingsPage = (shortWarningSeconds: number | null) => ({
    settings,
    shortWarningSeconds,
    advisories: [{ code: 'trouble', detail: 'on_end failed: exit status 1' }],
  });

  const answers = {
    Snapshot: () => snapshot,
    TTL: () => 100,
    Activity: () =>
      change({
        session: snapshot.session && { ...snapshot.session, leftMs: 300_000, warning: false },
      }),
    Expire: () => leave({ view: 'login', ended: 'fault' }),
    SignOut: () => leave({ view: 'login', ended: 'signed_out' }),
    SignIn: enter,
    Resume: enter,
    StepAway: () => leave({ view: 'away', held: { name: '', leftMs: 600_000 } }),
    GoHome: () => setBar(false),
    ShowWindow: () => setBar(true),
    Tiles: () => fake.tiles,
    Installed: () => installed,
    Programs: programsPage,
    AddProgram(_session: number, name: string, target: string) {
      fake.tiles.push({ name, icon: target ? '' : icon, site: target.startsWith('http') });
      return programsPage();
    },
    RemoveProgram(_session: number, name: string) {
      fake.tiles = fake.tiles.filter((tile) => tile.name !== name);
      return programsPage();
    },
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

  const fake: Fake = { calls: [], failures: {}, tiles, push: (next) => listener(change(next)) };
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
