import type { Report, Setting, Tally } from '../src/bridge/types';

type Row = [key: string, label: string, value: string, kind: Setting['kind'], options?: string[]];

const WEEK = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

const sections: Record<string, Row[]> = {
  Sessions: [
    ['warn_before', 'Warn before', '60s', 'duration'],
    ['idle_timeout', 'Idle timeout', '5m', 'duration'],
    ['session_limit', 'Session limit', '4h', 'duration'],
    ['video', 'Video counts as activity', 'on', 'switch'],
  ],
  Library: [
    ['library.name', 'Library name', 'Alder Street Library', 'text'],
    ['library.notice', 'Notice', '', 'paragraph'],
  ],
  Display: [['display.language', 'Language', 'en', 'choice', ['en', 'es', 'fr', 'de', 'zh', 'ar']]],
  'Library rules': [['out_of_order', 'Out of order', 'off', 'switch']],
  'Opening hours': [
    ...WEEK.map((day): Row => [`hours.${day.toLowerCase()}`, day, '9:00-17:00', 'text']),
    ['hours.closed_dates', 'Closed dates', '2027-12-25', 'text'],
  ],
  'Signing in': [['auth.sources', 'Sources', 'local', 'text']],
  SIP2: [
    ['sip2.address', 'Server', '', 'text'],
    ['sip2.password', 'Service password', '(saved)', 'secret'],
  ],
  LDAP: [['ldap.url', 'Server', '', 'text']],
  Workspace: [['workspace.size', 'Room for files', '1 GB', 'text']],
  'Desktop mode': [['mode', 'Mode', 'kiosk', 'choice', ['kiosk', 'desktop']]],
};

const settings = Object.entries(sections).flatMap(([section, rows]) =>
  rows.map(([key, label, value, kind, options = []]) => ({
    ...{ key, label, value, kind, options, section },
    help: 'What this setting does, in a sentence.',
    range: kind === 'duration' ? '5s to 24h' : '',
  })),
);

function tally(sessions: number): Tally {
  const [idle, limit] = [Math.floor(sessions / 5), Math.floor(sessions / 10)];
  const endings = {
    idle,
    limit,
    signed_out: sessions - idle - limit,
    staff: 0,
    sleep: 0,
    fault: 0,
  };
  return { sessions, seconds: sessions * 34 * 60, walkedAway: idle, endings };
}

/** A month with 390 sessions, times `scale`. */
function month(scale: number): Report {
  const week = [14, 17, 12, 19, 15, 13, 0];
  const open = [18, 34, 45, 38, 41, 49, 62, 55, 31, 17];
  const lengths = { 0: 31, 5: 74, 15: 118, 30: 109, 60: 46, 120: 12 };
  return {
    library: 'Alder Street Library',
    from: '2027-03-01',
    to: '2027-03-30',
    total: tally(390 * scale),
    days: Array.from({ length: 30 }, (_, i) => ({
      ...tally((i === 29 ? 16 : (week[i % 7] ?? 0)) * scale),
      date: `2027-03-${String(i + 1).padStart(2, '0')}`,
    })),
    hours: Array.from({ length: 24 }, (_, hour) => ({
      ...tally((open[hour - 9] ?? 0) * scale),
      hour,
    })),
    lengths: Object.entries(lengths).map(([from, sessions]) => ({
      fromMinutes: Number(from),
      sessions: sessions * scale,
    })),
  };
}

export const deskData = { settings, report: month(1), empty: month(0) };
