import { problemOf } from '../../bridge/problem';
import type { ImportOptions, ImportStatus, Problem } from '../../bridge/types';
import type { ImportApi } from './api';

const POLL_MS = 400;

/** Follows the import that Go runs in the background, asking only while there is one. */
export class Importer {
  status = $state.raw<ImportStatus>();
  /** Why the last question went unanswered. */
  problem = $state.raw<Problem>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopped = false;

  constructor(
    private readonly api: () => ImportApi,
    private readonly onend: () => void,
  ) {}

  get running(): boolean {
    return this.status?.state === 'running';
  }

  async start(file: string, options: ImportOptions, dryRun: boolean): Promise<void> {
    this.status = undefined;
    await this.api().StartImport(file, options, dryRun);
    this.status = {
      state: 'running',
      dryRun,
      progress: 0,
      summary: null,
      problem: null,
      table: null,
    };
    await this.look();
  }

  async look(): Promise<void> {
    const wasRunning = this.running;
    try {
      const status = await this.api().ImportStatus();
      this.problem = undefined;
      // An earlier visit's preview is of a file that the page no longer knows.
      if (wasRunning || status.state === 'running' || !status.dryRun) this.status = status;
    } catch (rejection) {
      this.problem = problemOf(rejection);
    }
    clearTimeout(this.#timer);
    if (this.#stopped) return;
    if (this.running) this.#timer = setTimeout(() => void this.look(), POLL_MS);
    else if (wasRunning) this.onend();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
  }
}
