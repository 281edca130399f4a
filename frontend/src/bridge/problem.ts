import type { Problem } from './types';

/** Reads a call's rejection. Whatever is not a Problem as JSON is `internal`. */
export function problemOf(rejection: unknown): Problem {
  try {
    const text = rejection instanceof Error ? rejection.message : String(rejection);
    const parsed = JSON.parse(text) as Problem | null;
    if (typeof parsed?.code === 'string') return parsed;
  } catch {
    // Not JSON: a missed deadline, or an error from Wails itself.
  }
  return { code: 'internal' };
}

/** A call that has had no answer. On a slow machine that is no fault, and it may yet be carried out. */
export class Silence extends Error {}
