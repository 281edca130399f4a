import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Silence } from '../../bridge/problem';
import type { Session, Snapshot } from '../../bridge/types';
import { Kiosk, type Screen } from './kiosk';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);
const silence = () => new Promise<Snapshot>(() => undefined);

function home(revision: number, session: Partial<Session> = {}, pollMs = 5_000): Snapshot {
  return {
    revision,
    view: 'home',
    session: {
      id: 1,
      name: 'Mira',
      guest: false,
      leftMs: 60_000,
      limitMs: 0,
      warning: false,
      noticeMinutes: 0,
      ...session,
    },
    work: { bar: false, desktop: false, windows: [], tiles: 0 },
    held: null,
    limit: '',
    ended: '',
    terminal: {
      libraryName: '',
      accent: '',
      logo: '',
      notice: '',
      idleMs: 60_000,
      pollMs,
      awayMs: 600_000,
      awayWhenIdle: false,
      desktop: false,
      guests: false,
      terms: '',
      retentionMs: 0,
      outOfOrder: false,
      closed: false,
      opensAtMs: 0,
      joined: false,
      zone: '',
      display: { language: 'en', largeText: false, highContrast: false, keypad: false },
    },
    fault: null,
    demo: null,
  };
}

function signedIn(session: Partial<Session> = {}) {
  const app = {
    Snapshot: vi.fn(silence),
    TTL: vi.fn(async () => 30),
    Activity: vi.fn(silence),
    Movement: vi.fn(silence),
    Expire: vi.fn(silence),
    SignOut: vi.fn(silence),
    StepAway: vi.fn(silence),
  };
  const screens: Screen[] = [];
  const kiosk = new Kiosk(app, (screen) => screens.push(screen));
  kiosk.accept(home(1, session));
  return { app, kiosk, shown: () => screens.at(-1) };
}

test('locks 250 ms after its own deadline, and asks Go', async () => {
  const { app, shown } = signedIn();
  await pass(60_249);
  expect(shown()?.view).toBe('home');
  await pass(1);
  expect(shown()).toMatchObject({ view: 'login', session: null, ended: 'idle' });
  expect(app.Snapshot).toHaveBeenCalledOnce();
  expect(app.Expire).not.toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});

test('a session that only seemed to run out comes back', async () => {
  const { app, shown } = signedIn();
  app.Snapshot.mockRejectedValueOnce(new Silence()).mockResolvedValue(home(2));
  await pass(60_250);
  expect(shown()?.view).toBe('login');
  await pass(1_000);
  expect(shown()).toMatchObject({ view: 'home', unconfirmed: false });
});

test('a slow answer is no fault', async () => {
  const { app, shown } = signedIn();
  app.TTL.mockRejectedValue(new Silence());
  await pass(30_000);
  expect(shown()?.view).toBe('home');
});

test('moves are reported apart from presses, and hide none', () => {
  const { app, kiosk } = signedIn();
  kiosk.input('move');
  expect(app.Activity).not.toHaveBeenCalled();
  kiosk.input('press');
  expect([app.Movement.mock.calls, app.Activity.mock.calls]).toEqual([[[1, 0]], [[1, 0]]]);
});

test('names the limit when that is the deadline', async () => {
  const { shown } = signedIn({ limitMs: 60_000 });
  await pass(60_250);
  expect(shown()?.ended).toBe('limit');
});

test('a newer snapshot moves the deadline, and an older one does not', async () => {
  const { kiosk, shown } = signedIn();
  kiosk.accept(home(3, { leftMs: 90_000 }));
  kiosk.accept(home(2, { leftMs: 500_000 }));
  await pass(90_249);
  expect(shown()?.view).toBe('home');
  await pass(1);
  expect(shown()?.view).toBe('login');
});

test('a locked session never returns, but the next one shows', () => {
  const { kiosk, shown } = signedIn();
  kiosk.fail();
  kiosk.accept(home(2));
  expect(shown()).toMatchObject({ view: 'login', session: null });
  kiosk.accept(home(3, { id: 2 }));
  expect(shown()?.view).toBe('home');
});

test('locks on TTL 0', async () => {
  const { app, shown } = signedIn();
  app.TTL.mockResolvedValue(0);
  await pass(5_000);
  expect(shown()?.ended).toBe('idle');
});

test.each(['TTL', 'Activity'] as const)('locks when %s fails', async (method) => {
  const { app, kiosk, shown } = signedIn();
  app[method].mockRejectedValue(new Error('gone'));
  kiosk.input('press');
  await pass(5_000);
  expect(shown()?.ended).toBe('fault');
});

test.each([
  ['reply', () => 0],
  ['failure', () => Promise.reject(new Error('gone'))],
])('a late TTL %s does nothing to a later session', async (_name, outcome) => {
  const { app, kiosk, shown } = signedIn();
  app.TTL.mockImplementationOnce(() => new Promise((done) => setTimeout(done, 500)).then(outcome));
  await pass(5_000);
  kiosk.accept(home(2, { id: 2 }));
  await pass(1_000);
  expect(shown()?.session?.id).toBe(2);
});

test('polls only when input has stopped, and resumes after every burst', async () => {
  const { app, kiosk } = signedIn();
  for (const polls of [0, 1, 2]) {
    await pass(3_000);
    kiosk.input('press');
    await pass(4_999);
    expect(app.TTL).toHaveBeenCalledTimes(polls);
    await pass(1);
    expect(app.TTL).toHaveBeenCalledTimes(polls + 1);
  }
});

test('a new poll interval applies at once', async () => {
  const { app, kiosk } = signedIn();
  kiosk.accept(home(2, {}, 1_000));
  await pass(3_000);
  expect(app.TTL).toHaveBeenCalledTimes(3);
});

test('reports the first input at once and the last with its age', async () => {
  const { app, kiosk } = signedIn();
  for (let i = 0; i < 4; i++) {
    kiosk.input('press');
    await pass(100);
  }
  await pass(3_000);
  expect(app.Activity.mock.calls).toEqual([
    [1, 0],
    [1, 700],
  ]);
});

test('input after the deadline locks even if the timer is late', () => {
  const { app, kiosk, shown } = signedIn();
  vi.clearAllTimers();
  vi.advanceTimersByTime(60_250);
  kiosk.input('press');
  expect(shown()?.view).toBe('login');
  expect(app.Activity).not.toHaveBeenCalled();
});

test('signing out hides the session at once, and insists until Go hears', async () => {
  const { app, kiosk, shown } = signedIn();
  app.SignOut.mockRejectedValueOnce(new Error('busy'));
  kiosk.signOut();
  expect(shown()).toMatchObject({ view: 'login', ended: 'signed_out' });
  await pass(1_000);
  expect(app.SignOut).toHaveBeenCalledTimes(2);
});

test.each([
  [3_600_000, 600_000],
  [40_000, 20_000],
])('a limit of %i ms is near with %i ms to go', (limitMs, nearMs) => {
  const { shown } = signedIn({ limitMs, leftMs: limitMs });
  vi.advanceTimersByTime(limitMs - nearMs - 1);
  expect(shown()?.watch?.nearLimit).toBe(false);
  vi.advanceTimersByTime(1);
  expect(shown()?.watch?.nearLimit).toBe(true);
});

const away = (revision: number): Snapshot => ({
  ...home(revision),
  view: 'away',
  session: null,
  work: null,
  held: { name: '', leftMs: 600_000 },
});

test('stepping away hides the session at once, and never expires it', async () => {
  const { app, kiosk, shown } = signedIn();
  app.StepAway.mockResolvedValue(away(2));
  kiosk.stepAway();
  expect(shown()).toMatchObject({ view: 'away', session: null, ended: '', unconfirmed: true });
  await pass(120_000);
  expect(shown()).toMatchObject({ view: 'away', ended: '', unconfirmed: false });
  expect(app.Expire).not.toHaveBeenCalled();
});

test('a session that Go will not hold is reported as a fault', async () => {
  const { app, kiosk } = signedIn();
  app.StepAway.mockResolvedValue(home(2));
  kiosk.stepAway();
  await pass(0);
  expect(app.Expire.mock.calls).toEqual([[1]]);
});

test.each([
  [0, 'away'],
  [60_000, 'login'],
])(
  'where idleness steps away, the deadline with a limit of %i ms shows %s',
  async (limitMs, view) => {
    const { app, kiosk, shown } = signedIn();
    const snapshot = home(2, { limitMs });
    kiosk.accept({ ...snapshot, terminal: { ...snapshot.terminal, awayWhenIdle: true } });
    await pass(60_250);
    expect(shown()?.view).toBe(view);
    expect(app.Expire).not.toHaveBeenCalled();
  },
);

test('idleness ends the session of a guest, even where it holds others', async () => {
  const { app, kiosk, shown } = signedIn();
  const snapshot = home(2, { guest: true });
  kiosk.accept({ ...snapshot, terminal: { ...snapshot.terminal, awayWhenIdle: true } });
  await pass(60_250);
  expect(shown()).toMatchObject({ view: 'login', ended: 'idle' });
  expect(app.StepAway).not.toHaveBeenCalled();
});

test("a guest's refused PIN is reported as a fault", async () => {
  const { app, kiosk } = signedIn({ guest: true });
  app.StepAway.mockRejectedValue('{"code":"invalid"}');
  kiosk.stepAway('12');
  await pass(5_000);
  expect(app.StepAway.mock.calls).toEqual([[1, '12']]);
  expect(app.Expire.mock.calls).toEqual([[1]]);
});

test("Go's away view replaces the page's own lock", () => {
  const { kiosk, shown } = signedIn();
  kiosk.expire('idle');
  kiosk.accept(away(2));
  expect(shown()).toMatchObject({ view: 'away', ended: '' });
});

test('says when a limit will come near, until it has', () => {
  const { shown } = signedIn({ limitMs: 300_000, leftMs: 300_000 });
  expect(shown()?.watch?.untilNearMs).toBe(150_000);
  vi.advanceTimersByTime(150_000);
  expect(shown()?.watch?.untilNearMs).toBe(Infinity);
});
