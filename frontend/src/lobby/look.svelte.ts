import type { Display, Snapshot, View } from '../bridge/types';
import { speak } from '../messages/language.svelte';

/** The staff's views are written and laid out for these alone. */
const FOR_STAFF: Partial<Display> = { language: 'en', largeText: false };

/** How the page looks: the library's defaults, under the choices of whoever is at it. */
class Look {
  current = $state.raw<Display>({
    language: 'en',
    largeText: false,
    highContrast: false,
    keypad: false,
  });
  #defaults = this.current;
  #view: View | undefined;
  #chosen: Partial<Display> = {};
  /** The choices of the patron whose session is running or held. */
  #kept: Partial<Display> = {};

  /** Takes each screen before it is drawn, so that no choice outlives its session. */
  follow({ view, terminal, look }: Pick<Snapshot, 'view' | 'terminal' | 'look'>): void {
    // A window that replaces another starts where that one left off.
    if (!this.#view && look) this.#chosen = this.#kept = look;
    if (view !== this.#view && (view === 'login' || view === 'fault'))
      this.#chosen = this.#kept = {};
    this.#view = view;
    this.#defaults = terminal.display;
    this.#apply();
  }

  /** For a page that has no sessions. */
  start(defaults: Display): void {
    this.#defaults = defaults;
    this.#apply();
  }

  choose(change: Partial<Display>): void {
    this.#chosen = { ...this.#chosen, ...change };
    this.#apply();
  }

  /** Undoes what was chosen at the locked terminal by somebody who has left. */
  abandon(): void {
    this.#chosen = this.#kept;
    this.#apply();
  }

  #apply(): void {
    if (this.#view === 'home') this.#kept = this.#chosen;
    const forStaff = this.#view === 'staff' || this.#view === 'setup';
    this.current = { ...this.#defaults, ...this.#chosen, ...(forStaff && FOR_STAFF) };
    speak(this.current.language);
    const { classList } = document.documentElement;
    classList.toggle('large-text', this.current.largeText);
    classList.toggle('high-contrast', this.current.highContrast);
  }
}

export const look = new Look();
