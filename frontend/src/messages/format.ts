type Unit = 'day' | 'hour' | 'minute' | 'second';

/** A countdown is in whole minutes until this much is left. */
const SECONDS_FROM_MS = 120_000;
const DAY_MS = 86_400_000;

/** Writes amounts of time as a language does, plurals included. */
export function timeFormats(locale: string) {
  // Making a formatter costs far more than using one.
  const formats: Partial<Record<Unit, Intl.NumberFormat>> = {};
  const amount = (count: number, unit: Unit) =>
    (formats[unit] ??= new Intl.NumberFormat(locale, {
      style: 'unit',
      unit,
      unitDisplay: 'long',
    })).format(count);

  /** Exact to the second, rounded up: "1 hour 30 minutes". */
  function duration(ms: number): string {
    const seconds = Math.ceil(ms / 1_000);
    if (seconds < 120 && seconds !== 60) return amount(seconds, 'second');
    const parts: [number, Unit][] = [
      [Math.floor(seconds / 3_600), 'hour'],
      [Math.floor(seconds / 60) % 60, 'minute'],
      [seconds % 60, 'second'],
    ];
    return new Intl.ListFormat(locale, { type: 'unit', style: 'narrow' }).format(
      parts.filter(([count]) => count > 0).map((part) => amount(...part)),
    );
  }

  /** For a countdown: whole minutes until the last two, then seconds. */
  function remaining(ms: number): string {
    return ms > SECONDS_FROM_MS
      ? duration(Math.ceil(ms / 60_000) * 60_000)
      : amount(Math.ceil(ms / 1_000), 'second');
  }

  /** Like `duration`, but in days where it is several whole ones. */
  function period(ms: number): string {
    return ms > DAY_MS && ms % DAY_MS === 0 ? amount(ms / DAY_MS, 'day') : duration(ms);
  }

  /** A day and time, in a zone or else the local one: "Monday, March 1 at 9:00 AM". */
  function moment(sinceEpochMs: number, zone?: string): string {
    return new Intl.DateTimeFormat(locale, {
      timeZone: knownZone(zone),
      weekday: 'long',
      month: 'long',
      day: 'numeric',
      hour: 'numeric',
      minute: '2-digit',
    }).format(sinceEpochMs);
  }

  /** A time of day: "2:30 PM". */
  function clock(sinceEpochMs: number, zone?: string): string {
    return new Intl.DateTimeFormat(locale, {
      timeZone: knownZone(zone),
      timeStyle: 'short',
    }).format(sinceEpochMs);
  }

  /** A day of this year: "Mon, Mar 1". */
  function day(sinceEpochMs: number, zone?: string): string {
    return new Intl.DateTimeFormat(locale, {
      timeZone: knownZone(zone),
      weekday: 'short',
      month: 'short',
      day: 'numeric',
    }).format(sinceEpochMs);
  }

  return { duration, remaining, period, moment, clock, day };
}

/** The web view's list of zones may be older than Go's. */
function knownZone(timeZone: string | undefined): string | undefined {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

/** How long the words of `remaining(ms)` stay true. */
export function untilChange(ms: number): number {
  const step = ms > SECONDS_FROM_MS ? 60_000 : 1_000;
  return ms % step || step;
}

/** Rounds a countdown up to steps that a screen reader can keep pace with. */
export function coarse(ms: number): number {
  const step = ms > 60_000 ? 60_000 : ms > 20_000 ? 20_000 : 10_000;
  return Math.max(1, Math.ceil(ms / step)) * step;
}

/** Reads a time like 2027-03-31T14:30:00+02:00 as its own clock shows it. Format the result in the zone UTC. */
export function wallClock(time: string): number {
  return Date.parse(`${time.slice(0, 16)}Z`);
}

/** In Arabic, Intl writes "two minutes" in the nominative, which is wrong after a preposition. */
export const genitive = (time: string) => time.replace(/(ت|يوم)ان/g, '$1ين');
