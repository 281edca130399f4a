import type { Schemas } from '../../bridge/http';
import { wallClock } from '../../messages/format';

const DAY_MINUTES = 24 * 60;
/** What is shown of a day that never closes, unless bookings lie outside it. */
const USUAL = [8 * 60, 20 * 60] as const;

/** Minutes from a day's midnight, by the branch's clocks. */
export const minuteOf = (time: string, day: string) =>
  (wallClock(time) - wallClock(`${day}T00:00`)) / 60_000;

/** As a field of the type time holds it. */
export const timeAt = (minute: number) => new Date(minute * 60_000).toISOString().slice(11, 16);

export const dayAfter = (day: string, days: number) =>
  new Date(wallClock(`${day}T00:00`) + days * DAY_MINUTES * 60_000).toISOString().slice(0, 10);

/** The whole hours that hold a day's opening and all its bookings, as their first minutes. */
export function hoursOf({ day, opens, closes, bookings }: Schemas['Timeline']): number[] {
  const open = closes - opens > 0 && closes - opens < DAY_MINUTES ? [opens, closes] : USUAL;
  const edges = [
    ...open,
    ...bookings.flatMap(({ start, end }) => [minuteOf(start, day), minuteOf(end, day)]),
  ];
  const first = Math.floor(Math.max(0, Math.min(...edges)) / 60);
  const last = Math.ceil(Math.min(DAY_MINUTES, Math.max(...edges)) / 60);
  return Array.from({ length: last - first }, (_, i) => (first + i) * 60);
}
