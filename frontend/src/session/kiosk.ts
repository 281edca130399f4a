import { problemOf } from '../bridge/problem';
import type { AppMethods, Reason, Snapshot } from '../bridge/types';
import { Watch } from './watch';

const RETRY_MS = 1_000;

/** What the page shows in place of a session, until Go agrees. */
type Lock = Pick<Snapshot, 'view' | 'ended'>;

const AWAY: Lock = { view: 'away', ended: '' };

/** What to draw. */
export interface Screen extends Omit<Snapshot, 'held'> {
  /** Set when the page has locked by itself and Go has yet to agree. */
  unconfirmed: boolean;
  watch: Watch | null;
  /** `until` is when the held session ends, by `performance.now()`. */
  held: { name: string; until: number; limitMs: number } | null;
}

/** Whether idleness holds the session instead of ending it. A guest has no PIN to come back with. */
export function heldWhenIdle({
  view,
  session,
  terminal,
}: Pick<Snapshot, 'view' | 'session' | 'terminal'>): boolean {
  return view === 'home' && terminal.awayWhenIdle && !session?.guest;
}

/**
 * Decides what the page shows: Go's newest snapshot, except that a session
 * which the page has locked is never shown again.
 */
export class Kiosk {
  #latest: Snapshot | undefined;
  #watch: Watch | null = null;
  readonly #locked = new Map<number, Lock>();

  constructor(
    private readonly app: Pick<
      AppMethods,
      'Snapshot' | 'TTL' | 'Activity' | 'Expire' | 'SignOut' | 'StepAway'
    >,
    private readonly show: (screen: Screen) => void,
  ) {}

  /** Fetches the first snapshot, and keeps asking until there is one. */
  start(): void {
    this.app.Snapshot().then(
      (snapshot) => this.accept(snapshot),
      () => this.#latest ?? setTimeout(() => this.start(), RETRY_MS),
    );
  }

  accept(snapshot: Snapshot): void {
    // Replies and events can overtake each other.
    if (this.#latest && snapshot.revision < this.#latest.revision) return;
    this.#latest = snapshot;

    const { session, terminal, held } = snapshot;
    const lock = session ? this.#locked.get(session.id) : undefined;
    const live = lock ? null : session;
    if (live && live.id === this.#watch?.id) {
      this.#watch.update(live, terminal.pollMs);
    } else {
      this.#watch?.stop();
      this.#watch = live && new Watch(this.app, this, live, terminal.pollMs);
    }

    const screen = {
      ...snapshot,
      held: held && {
        name: held.name,
        until: performance.now() + held.leftMs,
        limitMs: held.limitMs,
      },
      watch: this.#watch,
    };
    this.show(
      lock
        ? { ...screen, ...lock, session: null, work: null, unconfirmed: true }
        : { ...screen, unconfirmed: false },
    );
  }

  input(): void {
    this.#watch?.input();
  }

  /** Hides the session at once, then tells Go. */
  lock(reason: Reason): void {
    const held = this.#latest && heldWhenIdle(this.#latest);
    if (reason === 'idle' && held) return this.stepAway();
    this.#end({ view: 'login', ended: reason }, (id) => this.app.Expire(id));
  }

  /** Does not wait for Go. If Go will not hold the session it must end, as it is hidden for good. */
  stepAway(guestPin = ''): void {
    this.#end(AWAY, async (id) => {
      const reply = await this.app.StepAway(id, guestPin).catch((rejection: unknown) => {
        // Sending a refused PIN again would not help.
        if (problemOf(rejection).code !== 'invalid') throw rejection;
      });
      return !reply || reply.session?.id === id ? this.app.Expire(id) : reply;
    });
  }

  /** Does not wait for Go: whoever signs out may already be walking away. */
  signOut(): void {
    this.#end({ view: 'login', ended: 'signed_out' }, (id) => this.app.SignOut(id));
  }

  #end(lock: Lock, tell: (id: number) => Promise<Snapshot>): void {
    if (!this.#watch || !this.#latest) return;
    const { id } = this.#watch;
    this.#locked.set(id, lock);
    this.accept(this.#latest);

    const attempt = () => {
      if (this.#latest?.session?.id !== id) return;
      tell(id).then(
        (snapshot) => this.accept(snapshot),
        () => setTimeout(attempt, RETRY_MS),
      );
    };
    attempt();
  }
}
