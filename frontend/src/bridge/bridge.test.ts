import { afterEach, expect, test, vi } from 'vitest';
import { problemOf, Silence } from './problem';
import { app, fixEdges, staffApi } from './wails';

afterEach(() => void vi.useRealTimers());

test('a silent call fails at its deadline', async () => {
  vi.useFakeTimers();
  vi.stubGlobal('window', { go: { main: { App: { TTL: () => new Promise(() => 0) } } } });
  const failed = vi.fn();
  app.TTL(1).catch(failed);
  await vi.advanceTimersByTimeAsync(19_999);
  expect(failed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(failed).toHaveBeenCalledWith(expect.any(Silence));
});

test('a staff call names the session that its API was made for', async () => {
  const SetBlocked = vi.fn();
  vi.stubGlobal('window', { go: { main: { Staff: { SetBlocked } } } });
  const earlier = staffApi(7);
  await staffApi(8).SetBlocked('21', true);
  await earlier.SetBlocked('22', false);
  expect(SetBlocked.mock.calls).toEqual([
    [8, '21', true],
    [7, '22', false],
  ]);
});

test('Wails cannot switch resizing on', () => {
  const flags = { enableResize: true };
  vi.stubGlobal('window', { wails: { flags } });
  fixEdges();
  flags.enableResize = true;
  expect(flags.enableResize).toBe(false);
});

test('a problem is read from an error or a string', () => {
  const json = '{"code":"throttled","seconds":60}';
  expect(problemOf(json)).toEqual({ code: 'throttled', seconds: 60 });
  expect(problemOf(new Error(json))).toEqual({ code: 'throttled', seconds: 60 });
});

test.each([undefined, 'null', '5', '{"code":1}', new Error('boom')])('%s is internal', (odd) => {
  expect(problemOf(odd)).toEqual({ code: 'internal' });
});
