import type { AppMethods, Reason, Session, Snapshot } from '../bridge/types';
import { Poller } from './poller';
import { Reporter } from './reporter';

/** Go pushes the lock on time; this keeps the page from racing it. */
const GRACE_MS = 250;
const LIMIT_NOTICE_MS = 10 * 60_000;

export interface WatchListener {
  accept(snapshot: Snapshot): void;
  lock(reason: Reason): void;
}

/**
 * Watches one session: reports its input, polls its TTL and keeps its deadline.
 * Once stopped it asks for no lock, so a late reply cannot end a later session.
 */
export class Watch {
  readonly id: number;
  readonly #reporter = new Reporter((agoMs) => this.#report(agoMs));
  readonly #poller: Poller;
  readonly #noticeMs: number;
  readonly #observers = new Set<() => void>();
  #deadline = 0;
  #limit = Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopped = false;

  constructor(
    private readonly app: Pick<AppMethods, 'TTL' | 'Activity'>,
    private readonly listener: WatchListener,
    session: Session,
    pollMs: number,
  ) {
    this.id = session.id;
    this.#noticeMs = session.limitMs
      ? Math.min(LIMIT_NOTICE_MS, session.limitMs / 2)
      : LIMIT_NOTICE_MS;
    this.#poller = new Poller(pollMs, () => this.#poll());
    this.update(session, pollMs);
  }

  get leftMs(): number {
    return Math.max(0, this.#deadline - performance.now());
  }

  /** The time to the end that input cannot move, or null when there is none. */
  get limitMs(): number | null {
    return this.#limit === Infinity ? null : Math.max(0, this.#limit - performance.now());
  }

  /** Whether that end is near enough to warn of. */
  get nearLimit(): boolean {
    return this.#limit - performance.now() <= this.#noticeMs;
  }

  /** The time until `nearLimit` turns true; Infinity once it has, or if it never will. */
  get untilNearMs(): number {
    return this.nearLimit ? Infinity : this.#limit - performance.now() - this.#noticeMs;
  }

  /** Calls `observer` when Go gives new times, until the returned function is called. */
  onUpdate(observer: () => void): () => void {
    this.#observers.add(observer);
    return () => this.#observers.delete(observer);
  }

  update(session: Session, pollMs: number): void {
    const now = performance.now();
    this.#deadline = now + session.leftMs;
    this.#limit = session.limitMs ? now + session.limitMs : Infinity;
    this.#poller.every(pollMs);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#expire(), session.leftMs + GRACE_MS);
    for (const observer of this.#observers) observer();
  }

  input(): void {
    // The timer may be late, and input after the deadline may be the next visitor's.
    if (performance.now() >= this.#deadline + GRACE_MS) return this.#expire();
    this.#poller.input();
    this.#reporter.input();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#poller.stop();
    this.#reporter.stop();
  }

  #report(agoMs: number): void {
    this.app.Activity(this.id, agoMs).then(
      (snapshot) => this.listener.accept(snapshot),
      () => this.#lock('fault'),
    );
  }

  #poll(): void {
    this.app.TTL(this.id).then(
      (seconds) => seconds > 0 || this.#expire(),
      () => this.#lock('fault'),
    );
  }

  #expire(): void {
    this.#lock(this.#limit <= this.#deadline ? 'limit' : 'idle');
  }

  #lock(reason: Reason): void {
    if (!this.#stopped) this.listener.lock(reason);
  }
}
