import { SignedOut } from '../../bridge/http';
import { type Session, sessions } from '../../bridge/hub';
import { Silence } from '../../bridge/problem';
import type { InputKind } from '../../idle/input';
import { Watch, type WatchApi } from '../../idle/watch';

const RETRY_MS = 1_000;
/** A TTL is rounded up, and takes time to arrive. */
const DRIFT_MS = 1_500;

/** Names a session that staff have left, so that a reload does not resume it even if the hub was never told. */
const LEFT_KEY = 'carrel.left';

type Ending = 'idle' | 'signedOut' | 'elsewhere';

/**
 * Keeps the console's session as a terminal keeps its own. The page locks at the last
 * deadline that it was told, whether or not the hub can be reached.
 */
export class StaffSession {
  /** Null while locked, and undefined until the hub has first answered. */
  live = $state.raw<{ session: Session; watch: Watch<Session> } | null>();
  ended = $state<Ending>();
  /** While a new password replaces the session, the old one's end is no news. */
  #replacing = false;

  /** Takes up the session that the browser may have from before a reload. */
  async resume(): Promise<void> {
    const session = await sessions.get().catch(() => undefined);
    const left = session && localStorage.getItem(LEFT_KEY) === String(session.id);
    if (left) this.#tellHub(session.id);
    if (session && !left) this.#begin(session);
    else this.live = null;
  }

  async signIn(account: string, password: string): Promise<void> {
    this.#begin(await sessions.signIn(account, password));
    localStorage.removeItem(LEFT_KEY);
  }

  async changePassword(current: string, next: string): Promise<void> {
    this.#replacing = true;
    const session = await sessions
      .changePassword(current, next)
      .finally(() => (this.#replacing = false));
    if (this.live) this.#begin(session);
    else this.#tellHub(session.id);
  }

  input(kind: InputKind): void {
    this.live?.watch.input(kind);
  }

  /** Does not wait for the hub: whoever signs out may already be walking away. */
  signOut(): void {
    const id = this.live?.session.id;
    this.#lock('signedOut');
    if (id === undefined) return;
    this.#tellHub(id);
    localStorage.setItem(LEFT_KEY, String(id));
  }

  #tellHub(id: number): void {
    sessions.signOut(id).catch((cause: unknown) => {
      if (!(cause instanceof SignedOut)) setTimeout(() => this.#tellHub(id), RETRY_MS);
    });
  }

  #begin(session: Session): void {
    const listener = {
      accept: (next: Session) => this.#accept(next),
      expire: () => this.#expire(session.id),
      fail: () => this.#expire(session.id),
    };
    this.live?.watch.stop();
    const watch = new Watch(this.#api(), listener, { ...session, limitMs: 0 }, session.pollMs);
    this.live = { session, watch };
    this.ended = undefined;
  }

  #accept(session: Session): void {
    if (this.live?.session.id !== session.id) return;
    this.live.watch.update({ ...session, limitMs: 0 }, session.pollMs);
    this.live = { ...this.live, session };
  }

  /** Locks at once, then asks the hub, which may know of input in another tab. */
  #expire(id: number): void {
    const early = (this.live?.watch.leftMs ?? 0) > DRIFT_MS;
    if (early && this.#replacing) return;
    this.#lock(early ? 'elsewhere' : 'idle');
    sessions.get(id).then(
      (session) => !this.live && session.leftMs > DRIFT_MS && this.#begin(session),
      () => undefined,
    );
  }

  #lock(why: Ending): void {
    this.live?.watch.stop();
    this.live = null;
    this.ended = why;
  }

  #api(): WatchApi<Session> {
    const report = (id: number, agoMs: number) => sessions.activity(id, agoMs).catch(bearWith);
    return { Activity: report, Movement: report, TTL: (id) => this.#poll(id).catch(bearWith) };
  }

  /** Another tab's input, or a new timeout, moves the deadline. */
  async #poll(id: number): Promise<number> {
    const seconds = await sessions.ttl(id);
    const moved = Math.abs(seconds * 1_000 - (this.live?.watch.leftMs ?? 0)) > DRIFT_MS;
    if (seconds > 0 && moved) this.#accept(await sessions.get(id));
    return seconds;
  }
}

/** A hub that is busy or restarting ends no session early. It extends none either. */
function bearWith(cause: unknown): never {
  throw cause instanceof SignedOut ? cause : new Silence();
}
