import { expect, test } from 'vitest';
import { coarse, timeFormats, untilChange } from './format';

const { duration, remaining } = timeFormats('en');

test.each([
  [1_000, '1 second'],
  [60_000, '1 minute'],
  [90_000, '90 seconds'],
  [150_000, '2 minutes 30 seconds'],
  [5_400_000, '1 hour 30 minutes'],
])('a duration of %i ms is %s', (ms, text) => expect(duration(ms)).toBe(text));

test.each([
  [0, '0 seconds'],
  [1, '1 second'],
  [120_000, '120 seconds'],
  [120_001, '3 minutes'],
])('%i ms left is %s', (ms, text) => expect(remaining(ms)).toBe(text));

test('a minute is announced in four steps', () => {
  const seconds = Array.from({ length: 61 }, (_, i) => (60 - i) * 1_000);
  expect([...new Set(seconds.map(coarse))]).toEqual([60_000, 40_000, 20_000, 10_000]);
});

test.each([1, 1_000, 59_400, 120_000, 120_001, 180_000, 3_599_999])(
  'the words for %i ms left last exactly until they are said to change',
  (ms) => {
    const then = ms - untilChange(ms);
    expect(remaining(then + 1)).toBe(remaining(ms));
    expect(remaining(then)).not.toBe(remaining(ms));
  },
);
