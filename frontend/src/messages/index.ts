// The catalogues. A translation is a file of the same type as its English one.

import type { Problem } from '../bridge/types';
import { patron } from './language.svelte';

export { patron };

/** Keeps a name apart from its sentence, which may run the other way. */
export const isolated = (name: string) => `\u2068${name}\u2069`;

/** Puts a problem into words. For a bad value that is Go's detail, which names the fix. */
export function explain({ code, detail = '', seconds }: Problem): string {
  if (code === 'throttled') return patron.throttled((seconds ?? 60) * 1_000);
  if (code === 'invalid' && detail) return detail;
  const all: Record<string, string | ((detail: string) => string)> = {
    ...patron.problems,
    ...patron.refusals,
    elsewhere: patron.elsewhere,
  };
  const words = all[code] ?? patron.problems.internal;
  return typeof words === 'string' ? words : words(isolated(detail));
}
