import type { Terminal } from '../../bridge/hub';
import type { RoomEvent } from '../../bridge/hub-events';
import type { IconName } from '../../components/Icon.svelte';

/** How each standing is drawn. Every one also has a word, so that colour is never needed. */
export const LOOKS = {
  free: { icon: 'success', tone: 'free' },
  held: { icon: 'clock', tone: 'paused' },
  booked: { icon: 'clock', tone: 'paused' },
  active: { icon: 'person', tone: 'taken' },
  warning: { icon: 'clock', tone: 'paused' },
  away: { icon: 'lock', tone: 'paused' },
  wiping: { icon: 'again', tone: 'quiet' },
  closed: { icon: 'lock', tone: 'quiet' },
  staff: { icon: 'lock', tone: 'quiet' },
  fault: { icon: 'error', tone: 'broken' },
  out_of_order: { icon: 'barred', tone: 'broken' },
  offline: { icon: 'power', tone: 'off' },
} as const satisfies Record<string, { icon: IconName; tone: string }>;

/** The one thing that staff most need to know of a terminal. */
export type Standing = keyof typeof LOOKS;

export function standingOf(terminal: Terminal): Standing {
  const { online, outOfOrder, visit, state, unready, heldFor, keptUntil } = terminal;
  if (outOfOrder && !visit) return 'out_of_order';
  if (!online) return 'offline';
  if (visit) return state === 'warning' || state === 'away' ? state : 'active';
  if (!unready && keptUntil) return heldFor ? 'held' : 'booked';
  if (!unready) return 'free';
  // A later release may know of other reasons. None of them means that it is free.
  return Object.hasOwn(LOOKS, unready) ? (unready as Standing) : 'closed';
}

export const FILTERS = {
  all: () => true,
  free: (terminal) => standingOf(terminal) === 'free',
  inUse: ({ visit }) => visit !== '',
  offline: ({ online }) => !online,
  outOfOrder: ({ outOfOrder }) => outOfOrder,
  attention: ({ health, unready }) => health !== 'ok' || unready === 'fault',
} satisfies Record<string, (terminal: Terminal) => boolean>;

export type Filter = keyof typeof FILTERS;

/** The time to a session's limit, or null if there is no session or no limit. */
export function leftMs({ endsAt }: Terminal, now: number): number | null {
  return endsAt ? Math.max(0, Date.parse(endsAt) - now) : null;
}

const byName = new Intl.Collator('en', { numeric: true, sensitivity: 'accent' }).compare;

/** The order of the room, in which PC 2 comes before PC 10. */
function inOrder(a: Terminal, b: Terminal): number {
  if (a.groupId === b.groupId) return byName(a.name, b.name);
  return byName(a.branch, b.branch) || byName(a.group, b.group);
}

export interface Section {
  id: string;
  branchId: string;
  branch: string;
  group: string;
  terminals: Terminal[];
}

/** Splits terminals that are in order into their groups. */
export function sectionsOf(terminals: Terminal[]): Section[] {
  const sections = new Map<string, Section>();
  for (const terminal of terminals) {
    const { groupId: id, branchId, branch, group } = terminal;
    const section = sections.get(id) ?? { id, branchId, branch, group, terminals: [] };
    section.terminals.push(terminal);
    sections.set(id, section);
  }
  return [...sections.values()];
}

/** The room after an event. Terminals that it does not name stay the same objects, and are not redrawn. */
export function applied({ whole, terminals, removed }: RoomEvent, room: Terminal[]): Terminal[] {
  if (whole) return terminals.toSorted(inOrder);
  if (terminals.length + removed.length === 0) return room;
  const byId = new Map(room.map((terminal) => [terminal.id, terminal]));
  for (const terminal of terminals) byId.set(terminal.id, terminal);
  for (const id of removed) byId.delete(id);
  return [...byId.values()].sort(inOrder);
}
