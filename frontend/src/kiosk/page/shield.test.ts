import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Shield } from './shield';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const down = { type: 'keydown', code: 'Enter' };
const up = { type: 'keyup', code: 'Enter' };

function justLowered(): Shield {
  const shield = new Shield();
  shield.raise();
  shield.lower();
  return shield;
}

test.each([
  [699, true],
  [700, false],
])('a key %i ms after the warning is stopped: %s', (ms, stopped) => {
  const shield = justLowered();
  vi.advanceTimersByTime(ms);
  expect(shield.stops(down)).toBe(stopped);
});

test('a held key is stopped until it is released', () => {
  const shield = justLowered();
  shield.stops(down);
  vi.advanceTimersByTime(5_000);
  expect([down, up, down].map((event) => shield.stops(event))).toEqual([true, true, false]);
});

test('a long press does not become a click', () => {
  const shield = justLowered();
  shield.stops({ type: 'mousedown' });
  vi.advanceTimersByTime(5_000);
  expect(['click', 'mousedown', 'click'].map((type) => shield.stops({ type }))).toEqual([
    true,
    false,
    false,
  ]);
});
