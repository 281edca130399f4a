import type { Report } from '../../bridge/types';
import { staffText } from '../../messages/staff';

export interface Point {
  label: string;
  /** For an axis, where that differs from the label. */
  short?: string;
  sessions: number;
}

const text = staffText.reports;
const ENDINGS = ['signed_out', 'idle', 'limit', 'staff', 'sleep', 'fault'] as const;

/** What each of a report's charts draws. */
export function pointsOf({ days, hours, lengths, total }: Report) {
  return {
    days: days.map(({ date, sessions }) => ({ ...text.day(date), sessions })),
    hours: hours.map(({ hour, sessions }) => ({ label: text.hour(hour), sessions })),
    lengths: lengths.map(({ fromMinutes, sessions }, i) => ({
      label: text.band(fromMinutes, lengths[i + 1]?.fromMinutes),
      sessions,
    })),
    endings: ENDINGS.map((why) => ({ label: text.endings[why], sessions: total.endings[why] })),
  } satisfies Record<string, Point[]>;
}

/** The top of an axis: a round number, no less than `most`, whose half is whole. */
export function axisTop(most: number): number {
  const step = 2 * 10 ** Math.max(0, Math.floor(Math.log10(most / 4)));
  return Math.max(1, Math.ceil(most / step)) * step;
}

/** The first and last of the `count` local dates that end with that of `now`. */
export function lastDays(count: number, now: Date): { from: string; to: string } {
  const before = (days: number) =>
    new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() - days))
      .toISOString()
      .slice(0, 10);
  return { from: before(count - 1), to: before(0) };
}
