// The catalogues. A translation is a file of the same type as its English one.

import type { Problem } from '../bridge/types';
import { patron } from './language.svelte';

export { patron };

/** Puts a problem into words. For a bad value that is Go's detail, which names the fix. */
export function explain({ code, detail, seconds }: Problem): string {
  if (code === 'throttled') return patron.throttled((seconds ?? 60) * 1_000);
  // Isolated, as a terminal's name may run the other way than the sentence.
  if (code === 'elsewhere') return patron.elsewhere(`\u2068${detail ?? ''}\u2069`);
  if (code === 'invalid' && detail) return detail;
  return patron.problems[code] ?? patron.problems.internal;
}
