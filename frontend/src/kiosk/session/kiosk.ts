import { problemOf } from '../../bridge/problem';
import type { AppMethods, Held, Snapshot } from '../../bridge/types';
import type { InputKind } from '../../idle/input';
import { Watch } from '../../idle/watch';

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
  held: (Omit<Held, 'leftMs'> & { until: number }) | null;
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
 * which the page has left is never shown again, and one that seems to have
 * run out is hidden until Go says otherwise.
 */
export class Kiosk {
  #latest: Snapshot | undefined;
  #watch: Watch<Snapshot> | null = null;
  #expired: Lock | undefined;
  readonly #locked = new Map<number, Lock>();

  constructor(
    private readonly app: Pick<
      AppMethods,
      'Snapshot' | 'TTL' | 'Activity' | 'Movement' | 'Expire' | 'SignOut' | 'StepAway'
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
    this.#expired = undefined;
    this.#draw(snapshot);
  }

  #draw(snapshot: Snapshot): void {
    const { session, terminal, held } = snapshot;
    const lock = session ? (this.#locked.get(session.id) ?? this.#expired) : undefined;
    const live = lock ? null : session;
    if (live && live.id === this.#watch?.id) {
      this.#watch.update(live, terminal.pollMs);
    } else {
      this.#watch?.stop();
      this.#watch = live && new Watch(this.app, this, live, terminal.pollMs);
    }

    const screen = {
      ...snapshot,
      held: held && { ...held, until: performance.now() + held.leftMs },
      watch: this.#watch,
    };
    this.show(
      lock
        ? { ...screen, ...lock, session: null, work: null, unconfirmed: true }
        : { ...screen, unconfirmed: false },
    );
  }

  input(kind: InputKind): void {
    this.#watch?.input(kind);
  }

  /** Hides the session at once, then asks Go, which may know of input in another program. */
  expire(reason: 'idle' | 'limit'): void {
    if (!this.#watch || !this.#latest) return;
    const held = reason === 'idle' && heldWhenIdle(this.#latest);
    this.#expired = held ? AWAY : { view: 'login', ended: reason };
    this.#draw(this.#latest);

    const ask = () => {
      if (!this.#expired) return;
      this.app.Snapshot().then(
        (snapshot) => this.accept(snapshot),
        () => setTimeout(ask, RETRY_MS),
      );
    };
    ask();
  }

  /** Hides the session at once, then tells Go. */
  fail(): void {
    this.#end({ view: 'login', ended: 'fault' }, (id) => this.app.Expire(id));
  }

  /** Does not wait for Go. If Go refuses, that is a fault, as the session is hidden for good. */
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
    this.#draw(this.#latest);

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
