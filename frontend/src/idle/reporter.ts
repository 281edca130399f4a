const INTERVAL_MS = 1_000;

/**
 * Thins input to one report a second. The first input of a burst is reported
 * at once, and the last with its true age, so no idle time is gained or lost.
 */
export class Reporter {
  #unreportedAt: number | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly report: (agoMs: number) => void) {}

  input(): void {
    this.#unreportedAt = performance.now();
    if (this.#pause === undefined) this.#flush();
  }

  /** Drops what has not been reported. */
  stop(): void {
    clearTimeout(this.#pause);
  }

  #flush(): void {
    const at = this.#unreportedAt;
    this.#unreportedAt = this.#pause = undefined;
    if (at === undefined) return;
    this.#pause = setTimeout(() => this.#flush(), INTERVAL_MS);
    this.report(Math.round(performance.now() - at));
  }
}
