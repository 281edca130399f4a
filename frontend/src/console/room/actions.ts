import type { Terminal } from '../../bridge/hub';
import type { IconName } from '../../components/Icon.svelte';
import { standingOf } from './standing';

const inSession = ({ online, visit }: Terminal) => online && visit !== '';

/** What staff can ask of terminals, and which terminals each is any use for. */
export const ACTIONS = {
  message: { icon: 'speech', suits: inSession },
  add_time: { icon: 'plus', suits: (terminal) => inSession(terminal) && Boolean(terminal.endsAt) },
  end_session: { icon: 'leave', suits: inSession },
  start_guest: {
    icon: 'person',
    suits: (terminal) => ['free', 'closed', 'held', 'booked'].includes(standingOf(terminal)),
  },
  out_of_order: { icon: 'barred', suits: ({ outOfOrder }) => !outOfOrder },
  in_service: { icon: 'success', suits: ({ outOfOrder }) => outOfOrder },
  restart: { icon: 'again', suits: ({ online }) => online },
  shut_down: { icon: 'power', suits: ({ online }) => online },
  wake: { icon: 'lamp', suits: ({ online }) => !online },
} satisfies Record<string, { icon: IconName; suits: (terminal: Terminal) => boolean }>;

export type Action = keyof typeof ACTIONS;

/** An action that staff have chosen, with the terminals as they saw them then. */
export interface Intent {
  action: Action;
  terminals: Terminal[];
  /** How many of those chosen it does not suit. */
  skipped: number;
}

export function intentsFor(chosen: Terminal[]): Intent[] {
  return (Object.keys(ACTIONS) as Action[])
    .map((action) => {
      const terminals = chosen.filter(ACTIONS[action].suits);
      return { action, terminals, skipped: chosen.length - terminals.length };
    })
    .filter(({ terminals }) => terminals.length > 0);
}
