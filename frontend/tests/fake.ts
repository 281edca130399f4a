import type { Problem, Snapshot, Tile } from '../src/bridge/types';

/** Part of a snapshot, which may give only part of its terminal. */
export type Change = Partial<
  Omit<Snapshot, 'terminal'> & { terminal: Partial<Snapshot['terminal']> }
>;

export interface Fake {
  calls: unknown[][];
  /** Methods that reject with a problem, or never answer. */
  failures: Record<string, Problem | 'silent' | undefined>;
  hasFiles: boolean;
  /** What staff have chosen. */
  tiles: Tile[];
  /** Changes the snapshot and sends it, as Go does. */
  push(change: Change): void;
}

declare global {
  interface Window {
    fake: Fake;
  }
}

/** Stands in for Go. It runs in the page, so it may use nothing from outside its body. */
export function installFake(start: Change): void {
  let snapshot: Snapshot = {
    revision: 1,
    view: 'login',
    session: null,
    work: null,
    held: null,
    limit: '',
    ended: '',
    unclaimed: false,
    message: '',
    expecting: { number: 0, keptUntilMs: 0, class: false, freeUntilMs: 0 },
    terminal: {
      libraryName: 'Alder Street Library',
      accent: '#1d5148',
      logo: '',
      notice: 'Printing is at the front desk.\nComputers close 15 minutes before the library.',
      idleMs: 300_000,
      pollMs: 5_000,
      awayMs: 600_000,
      awayWhenIdle: false,
      desktop: false,
      guests: false,
      terms: '',
      retentionMs: 86_400_000,
      outOfOrder: false,
      closed: false,
      opensAtMs: 0,
      joined: false,
      zone: '',
      display: { language: 'en', largeText: false, highContrast: false, keypad: false },
    },
    look: null,
    devices: {
      sound: { available: true, volume: 50 },
      reader: { available: true, on: false },
      keyboard: { layouts: [{ id: 'us', name: 'English (US)' }], current: 'us' },
      sticks: null,
    },
    fault: null,
    demo: null,
  };
  const merged = (next: Change) => ({
    ...snapshot,
    ...next,
    terminal: { ...snapshot.terminal, ...next.terminal },
  });
  snapshot = merged(start);
  let listener: (snapshot: Snapshot) => void = () => undefined;

  const change = (next: Change) =>
    (snapshot = { ...merged(next), revision: snapshot.revision + 1 });
  const session = (name: string) => ({
    id: snapshot.revision,
    name,
    guest: false,
    leftMs: 300_000,
    limitMs: 0,
    warning: false,
    noticeMinutes: 0,
    evicted: false,
    extendedMs: 0,
  });
  const work = { bar: false, desktop: false, windows: [], tiles: 0, files: true };
  const enter = () => change({ view: 'home', session: session('Mira Holt'), work, held: null });
  const leave = (next: Partial<Snapshot>) => change({ session: null, work: null, ...next });
  const extend = () =>
    change({
      session: snapshot.session && { ...snapshot.session, leftMs: 300_000, warning: false },
    });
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

  const answers = {
    Snapshot: () => snapshot,
    TTL: () => 100,
    Activity: extend,
    Movement: extend,
    Expire: () => leave({ view: 'login', ended: 'fault' }),
    SignOut: () => leave({ view: 'login', ended: 'signed_out' }),
    SignIn: enter,
    GuestSignIn: () =>
      change({
        view: 'home',
        session: { ...session(''), guest: true, limitMs: 1_800_000 },
        limit: 'guest',
        work,
      }),
    Resume: enter,
    StepAway: () =>
      leave({
        view: 'away',
        held: { name: '', leftMs: 600_000, limitMs: 0, fault: false, noPin: false },
      }),
    HasFiles: () => fake.hasFiles,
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
  } as Record<string, (...args: unknown[]) => unknown>;

  const fake: Fake = {
    calls: [],
    failures: {},
    hasFiles: false,
    tiles,
    push: (next) => listener(change(next)),
  };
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
          return structuredClone((answers[method] ?? window.desk?.answers[method])?.(...args));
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
