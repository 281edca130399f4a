import { problemOf } from '../../bridge/problem';
import { app } from '../../bridge/wails';
import { explain, patron } from '../../messages';

const SAID_MS = 8_000;

/** What a patron does with files and sticks, and what came of it. */
export class Files {
  /** For a few seconds. */
  outcome = $state.raw<{ text: string; good: boolean }>();
  /** The id of the stick that is being ejected. */
  ejecting = $state('');
  #timer: ReturnType<typeof setTimeout> | undefined;

  open(session: number): void {
    app.OpenFiles(session).catch((cause: unknown) => this.#say(explain(problemOf(cause)), false));
  }

  async eject(stick: string): Promise<void> {
    if (this.ejecting) return;
    this.ejecting = stick;
    this.#say(patron.files.ejecting, false, Infinity);
    try {
      await app.Eject(stick);
      this.#say(patron.files.ejected, true);
    } catch (cause) {
      this.#say(explain(problemOf(cause)), false);
    } finally {
      this.ejecting = '';
    }
  }

  #say(text: string, good: boolean, forMs = SAID_MS): void {
    clearTimeout(this.#timer);
    this.outcome = { text, good };
    if (forMs < Infinity) this.#timer = setTimeout(() => (this.outcome = undefined), forMs);
  }
}
