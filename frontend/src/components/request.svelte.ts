import { tick } from 'svelte';
import { problemOf } from '../bridge/problem';
import type { Problem } from '../bridge/types';
import { explain } from '../messages';

/** The state of a form's call to Go: one at a time, and why the last was refused. */
export class FormRequest {
  busy = $state(false);
  problem = $state<Problem | null>(null);

  /** Resolves to whether `action` succeeded. */
  async run(action: () => Promise<unknown>): Promise<boolean> {
    if (this.busy) return false;
    this.busy = true;
    this.problem = null;
    try {
      await action();
      return true;
    } catch (rejection) {
      await this.refuse(problemOf(rejection));
      return false;
    } finally {
      this.busy = false;
    }
  }

  /** Shows `problem`, and moves the focus to the field that it names. */
  async refuse(problem: Problem): Promise<void> {
    this.problem = problem;
    await tick();
    document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }

  /** The message to show at `field`, or an empty string. */
  errorAt(field: string): string {
    return this.problem?.field === field ? explain(this.problem) : '';
  }

  /** The message that none of `fields` shows, or an empty string. */
  errorBeyond(fields: string[] = []): string {
    return this.problem && !fields.includes(this.problem.field ?? '') ? explain(this.problem) : '';
  }
}
