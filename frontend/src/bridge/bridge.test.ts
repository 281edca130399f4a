import { afterEach, expect, test, vi } from 'vitest';
import { app } from '.';
import { problemOf } from './problem';

afterEach(() => void vi.useRealTimers());

test.each([
  ['TTL', () => app.TTL(1), 2_000],
  ['SignIn', () => app.SignIn('card', 'pin'), 20_000],
])('a silent %s fails at its deadline', async (method, call, deadlineMs) => {
  vi.useFakeTimers();
  vi.stubGlobal('window', { go: { main: { App: { [method]: () => new Promise(() => 0) } } } });
  const failed = vi.fn();
  call().catch(failed);
  await vi.advanceTimersByTimeAsync(deadlineMs - 1);
  expect(failed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(failed).toHaveBeenCalled();
});

test('a problem is read from an error or a string', () => {
  const json = '{"code":"throttled","seconds":60}';
  expect(problemOf(json)).toEqual({ code: 'throttled', seconds: 60 });
  expect(problemOf(new Error(json))).toEqual({ code: 'throttled', seconds: 60 });
});

test.each([undefined, 'null', '5', '{"code":1}', new Error('boom')])('%s is internal', (odd) => {
  expect(problemOf(odd)).toEqual({ code: 'internal' });
});
