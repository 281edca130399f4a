import { expect, test } from 'vitest';
import type { Terminal } from '../../bridge/hub';
import type { RoomEvent } from '../../bridge/hub-events';
import { intentsFor } from './actions';
import { applied, standingOf } from './standing';

const terminal = (name: string, change: object = {}) =>
  ({
    id: name,
    name,
    branch: 'Main',
    group: 'Public',
    groupId: 'p',
    online: true,
    state: 'locked',
    unready: '',
    outOfOrder: false,
    visit: '',
    ...change,
  }) as Terminal;

const event = (change: Partial<RoomEvent>): RoomEvent => ({
  now: '',
  whole: false,
  terminals: [],
  removed: [],
  outcomes: [],
  ...change,
});

test.each([
  [{}, 'free'],
  [{ online: false }, 'offline'],
  [{ online: false, visit: 'v', state: 'active' }, 'offline'],
  [{ online: false, outOfOrder: true }, 'out_of_order'],
  [{ visit: 'v', state: 'away' }, 'away'],
  [{ unready: 'wiping' }, 'wiping'],
  [{ unready: 'of a later release' }, 'closed'],
])('%j stands as %s', (change, standing) => {
  expect(standingOf(terminal('PC', change))).toBe(standing);
});

test('a change adds, replaces and removes terminals, and keeps their order', () => {
  const room = ['PC 1', 'PC 3', 'PC 10'].map((name) => terminal(name));
  const changed = [terminal('PC 2'), terminal('PC 1', { online: false })];
  const next = applied(event({ terminals: changed, removed: ['PC 3'] }), room);
  expect(next).toEqual([changed[1], changed[0], room[2]]);
  expect(next[2]).toBe(room[2]);
});

test('a whole room forgets what went while the stream was lost', () => {
  const terminals = [terminal('PC 2')];
  expect(applied(event({ whole: true, terminals }), [terminal('PC 1')])).toEqual(terminals);
});

test('an action goes only to the terminals that it suits', () => {
  const chosen = [
    terminal('free'),
    terminal('off', { online: false }),
    terminal('busy', { visit: 'v' }),
  ];
  const reach = intentsFor(chosen).map(
    ({ action, terminals }) => `${action}: ${terminals.map(({ name }) => name).join(' ')}`,
  );
  expect(reach).toEqual([
    'message: busy',
    'end_session: busy',
    'start_guest: free',
    'out_of_order: free off busy',
    'restart: free busy',
    'shut_down: free busy',
    'wake: off',
  ]);
});
