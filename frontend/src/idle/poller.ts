/** Calls `poll` every `intervalMs`, counted from the last input. */
export class Poller {
  #quietSince = performance.now();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private intervalMs: number,
    private readonly poll: () => void,
  ) {
    this.#look();
  }

  /** Postpones the next poll. It touches no timer, as it runs for every mouse move. */
  input(): void {
    this.#quietSince = performance.now();
  }

  every(intervalMs: number): void {
    if (intervalMs === this.intervalMs) return;
    this.intervalMs = intervalMs;
    this.#look();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #look(): void {
    const now = performance.now();
    const due = now - this.#quietSince >= this.intervalMs;
    if (due) this.#quietSince = now;
    this.stop();
    this.#timer = setTimeout(
      () => this.#look(),
      Math.ceil(this.#quietSince + this.intervalMs - now),
    );
    if (due) this.poll();
  }
}
