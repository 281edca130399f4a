/** Long enough for a double press, or for a click already on its way. */
const LINGER_MS = 700;

/**
 * Keeps the input that answers the warning from acting on the page beneath.
 * Go may see a key first and close the warning before the page gets it, so the
 * shield lingers, and a press that it stopped stays stopped until released.
 */
export class Shield {
  #until = 0;
  #pointerHeld = false;
  readonly #keysHeld = new Set<string>();

  raise(): void {
    this.#until = Infinity;
  }

  lower(): void {
    this.#until = performance.now() + LINGER_MS;
  }

  /** For when nothing is left beneath: the next visitor's first keys must arrive. */
  drop(): void {
    this.#until = 0;
    this.#pointerHeld = false;
    this.#keysHeld.clear();
  }

  /** Reports whether the event must be stopped. It needs to see every press and release. */
  stops(event: { type: string; code?: string }): boolean {
    const up = performance.now() < this.#until;
    const key = event.code ?? '';
    switch (event.type) {
      case 'keydown':
        if (up) this.#keysHeld.add(key);
        else this.#pointerHeld = false;
        return this.#keysHeld.has(key);
      case 'keyup':
        return this.#keysHeld.delete(key);
      case 'mousedown':
        return (this.#pointerHeld = up);
      default: {
        const held = this.#pointerHeld;
        this.#pointerHeld = false;
        return up || held;
      }
    }
  }

  /** Guards the window, until the returned function is called. Input still counts as activity. */
  guard(): () => void {
    const stop = new AbortController();
    const listener = (event: Event) => {
      if (!this.stops(event)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    for (const type of ['keydown', 'keyup', 'mousedown', 'click']) {
      window.addEventListener(type, listener, { capture: true, signal: stop.signal });
    }
    return () => stop.abort();
  }
}
