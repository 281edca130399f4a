import { hub, type Outcome } from '../../bridge/hub';
import type { RoomEvent } from '../../bridge/hub-events';
import type { Action, Intent } from './actions';

/** By then the hub has settled every command. */
const SETTLED_MS = 40_000;

/** One action, and what each terminal made of it. */
export class Sent {
  outcomes = $state.raw<Outcome[]>([]);

  constructor(
    readonly action: Action,
    outcomes: Outcome[],
  ) {
    this.outcomes = outcomes;
  }

  get pending(): Outcome[] {
    return this.outcomes.filter(({ state }) => state === 'pending');
  }

  learn(news: Outcome[]): void {
    const settled = Object.fromEntries(
      news.filter(({ state }) => state !== 'pending').map((one) => [one.id, one]),
    );
    this.outcomes = this.outcomes.map((outcome) => settled[outcome.id] ?? outcome);
  }
}

/** Sends what staff ask of terminals, and follows it until each has answered. */
export class Orders {
  /** The latest, and any earlier that some terminal has yet to answer. */
  sent = $state.raw<Sent[]>([]);
  /** A terminal's answer can overtake the hub's. */
  #early: Outcome[] | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  async send(intent: Intent, detail: { text?: string; minutes?: number } = {}): Promise<void> {
    const early = (this.#early = []);
    try {
      const sent = new Sent(intent.action, await ask(intent, detail));
      sent.learn(early);
      this.sent = [...this.sent.filter(({ pending }) => pending.length > 0), sent];
    } finally {
      this.#early = undefined;
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#catchUp(), SETTLED_MS);
  }

  hear({ whole, outcomes }: RoomEvent): void {
    if (whole) void this.#catchUp();
    if (outcomes.length === 0) return;
    this.#early?.push(...outcomes);
    for (const sent of this.sent) sent.learn(outcomes);
  }

  dismiss(sent: Sent): void {
    this.sent = this.sent.filter((other) => other !== sent);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.sent = [];
  }

  /** Asks for the answers that came while nobody was listening. */
  async #catchUp(): Promise<void> {
    for (const sent of this.sent) {
      for (const { id } of sent.pending) {
        const outcome = await hub.outcome(id).catch(() => undefined);
        if (!outcome || !this.sent.includes(sent)) break;
        sent.learn([outcome]);
      }
    }
  }
}

async function ask(
  { action, terminals }: Intent,
  { text, minutes }: { text?: string; minutes?: number },
): Promise<Outcome[]> {
  if (action !== 'out_of_order' && action !== 'in_service') {
    // Naming the visit keeps the command from reaching whoever has sat down since.
    const targets = terminals.map(({ id, visit }) => ({ terminal: id, visit }));
    return hub.send({ kind: action, text, seconds: minutes && minutes * 60, targets });
  }
  // This is a setting, which holds from now on even for a terminal that is off.
  await hub.setOutOfOrder(
    terminals.map(({ id }) => id),
    action === 'out_of_order',
  );
  return terminals.map(({ id, name }) => ({ id, terminal: name, state: 'done', detail: '' }));
}
