import { patron } from '../../messages';
import { wallClock } from '../../messages/format';

/** An estimate, no more exact than it can be. */
export function waitOf(seconds: number): string {
  if (seconds < 0) return patron.wall.unknown;
  const minutes =
    seconds <= 600 ? Math.max(1, Math.ceil(seconds / 60)) : Math.round(seconds / 300) * 5;
  return patron.wall.about(minutes * 60_000);
}

// The hub's times have the branch's offset, so these do not depend on the browser's zone.
export const clockOf = (time: string) => patron.clock(wallClock(time), 'UTC');
export const dayOf = (time: string) => patron.day(wallClock(time), 'UTC');
