import { expect, test } from 'vitest';
import { axisTop, lastDays } from './charts';

test('an axis ends on a round number that holds the tallest column', () => {
  expect([0, 1, 2, 19, 62, 401].map(axisTop)).toEqual([2, 2, 2, 20, 80, 600]);
});

test('a range counts today, by the local date', () => {
  for (const hour of [0, 23]) {
    expect(lastDays(7, new Date(2027, 0, 3, hour))).toEqual({
      from: '2026-12-28',
      to: '2027-01-03',
    });
  }
});
