import { Silence } from '../bridge/problem';
import type { InputKind } from './input';
import { Poller } from './poller';
import { Reporter } from './reporter';

/** Go pushes the lock on time; this keeps the page from racing it. */
const GRACE_MS = 250;
const LIMIT_NOTICE_MS = 10 * 60_000;

/** A session's times, as Go last gave them. */
interface Session {
  id: number;
  leftMs: number;
  /** 0 when there is no limit. */
  limitMs: number;
}

/** The calls to whoever keeps the session: a terminal, or a hub. */
export interface WatchApi<Reply> {
  TTL(id: number): Promise<number>;
  Activity(id: number, agoMs: number): Promise<Reply>;
  Movement(id: number, agoMs: number): Promise<Reply>;
}

export interface WatchListener<Reply> {
  accept(reply: Reply): void;
  /** The session seems to have run out. */
  expire(reason: 'idle' | 'limit'): void;
  /** A call about the session has failed. */
  fail(): void;
}

/**
 * Watches one session: reports its input, polls its TTL and keeps its deadline.
 * Once stopped it asks for no lock, so a late reply cannot end a later session.
 */
export class Watch<Reply = unknown> {
  readonly id: number;
  readonly #reporters: Record<InputKind, Reporter> = {
    press: new Reporter((agoMs) => this.#follow(this.app.Activity(this.id, agoMs))),
    move: new Reporter((agoMs) => this.#follow(this.app.Movement(this.id, agoMs))),
  };
  readonly #poller: Poller;
  readonly #noticeMs: number;
  readonly #observers = new Set<() => void>();
  #deadline = 0;
  #limit = Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopped = false;

  constructor(
    private readonly app: WatchApi<Reply>,
    private readonly listener: WatchListener<Reply>,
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

  input(kind: InputKind): void {
    // The timer may be late, and input after the deadline may be the next visitor's.
    if (performance.now() >= this.#deadline + GRACE_MS) return this.#expire();
    this.#poller.input();
    this.#reporters[kind].input();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#poller.stop();
    for (const reporter of Object.values(this.#reporters)) reporter.stop();
  }

  #follow(reply: Promise<Reply>): void {
    reply.then(
      (answer) => this.listener.accept(answer),
      (cause: unknown) => this.#fail(cause),
    );
  }

  #poll(): void {
    this.app.TTL(this.id).then(
      (seconds) => seconds > 0 || this.#expire(),
      (cause: unknown) => this.#fail(cause),
    );
  }

  #expire(): void {
    if (!this.#stopped) this.listener.expire(this.#limit <= this.#deadline ? 'limit' : 'idle');
  }

  /** Silence is left to the guard, which can tell a slow machine from a hang. */
  #fail(cause: unknown): void {
    if (!this.#stopped && !(cause instanceof Silence)) this.listener.fail();
  }
}
