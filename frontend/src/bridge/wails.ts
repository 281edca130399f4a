// The only module that touches what Wails puts on `window`.

import { Silence } from './problem';
import type { StaffApi } from './staff';
import type { AppMethods, SessionID, Snapshot, StaffMethods } from './types';

declare global {
  interface Window {
    go: { main: { App: AppMethods; Staff: StaffMethods } };
    wails?: { flags: object };
    runtime: {
      EventsOn(name: 'snapshot' | 'ping', listener: (snapshot: Snapshot) => void): () => void;
    };
  }
}

const PATIENCE_MS = 20_000;
/** Go waits up to 30 s for a busy hub, and then up to 15 s for the last session to be cleared away. */
const SIGN_IN_PATIENCE_MS = 50_000;

type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** Wails never settles a call that panics or hangs, so each one gets a deadline. */
async function call(service: 'App' | 'Staff', method: string, args: unknown[]): Promise<unknown> {
  const bound = (window.go.main[service] as unknown as Methods)[method];
  if (!bound) throw new Error(`${service}.${method} is not bound`);

  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise((_resolve, reject) => {
    timer = setTimeout(
      () => reject(new Silence(`${service}.${method} did not answer`)),
      ['SignIn', 'GuestSignIn'].includes(method) ? SIGN_IN_PATIENCE_MS : PATIENCE_MS,
    );
  });
  try {
    return await Promise.race([bound(...args), silence]);
  } finally {
    clearTimeout(timer);
  }
}

/** Every call is given `first` before its own arguments. */
function bind<T extends object>(service: 'App' | 'Staff', ...first: unknown[]): T {
  return new Proxy({} as T, {
    get:
      (_target, method: string) =>
      (...args: unknown[]) =>
        call(service, method, [...first, ...args]),
  });
}

export const app = bind<AppMethods>('App');

/** The staff's calls, made in the name of one session. */
export const staffApi = (session: SessionID) => bind<StaffApi>('Staff', session);

/** Wails lets anyone resize a frameless window by its edges, and holds the keyboard while they do. */
export function fixEdges(): void {
  const never = { get: () => false, set: () => undefined };
  if (window.wails) Object.defineProperty(window.wails.flags, 'enableResize', never);
}

/** Hears the snapshots that Go pushes, until the returned function is called. */
export function onSnapshot(listener: (snapshot: Snapshot) => void): () => void {
  return window.runtime.EventsOn('snapshot', listener);
}

/** Shows Go that the page is alive, until the returned function is called. */
export function answerPings(): () => void {
  // A lost answer needs no handling: silence is the signal.
  return window.runtime.EventsOn('ping', () => void app.Heartbeat().catch(() => undefined));
}
