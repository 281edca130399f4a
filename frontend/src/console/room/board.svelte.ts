import type { Terminal } from '../../bridge/hub';
import { onRoom, type RoomEvent } from '../../bridge/hub-events';
import { applied } from './standing';

const TICK_MS = 1_000;

export type Link = 'connecting' | 'live' | 'lost';

/** The room, as the hub last told it. */
export class Board {
  terminals = $state.raw<Terminal[]>();
  link = $state<Link>('connecting');
  /** By the hub's clock, as this computer's may be wrong. */
  now = $state(0);

  /** Keeps the board up to date, until the returned function is called. */
  follow(also?: (event: RoomEvent) => void): () => void {
    let ahead = 0;
    const tick = () => (this.now = performance.now() + ahead);
    const ticker = setInterval(tick, TICK_MS);
    const stop = onRoom(
      (event) => {
        ahead = Date.parse(event.now) - performance.now();
        tick();
        this.link = 'live';
        this.terminals = applied(event, this.terminals ?? []);
        also?.(event);
      },
      () => (this.link = 'lost'),
    );
    return () => {
      clearInterval(ticker);
      stop();
    };
  }
}
