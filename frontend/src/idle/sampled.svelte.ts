import { untilChange } from '../messages/format';
import type { Watch } from './watch';

/**
 * Reads a clock again after `lastsMs`, or when state that `read` uses changes,
 * for as long as the calling component lives. In between, the page sleeps.
 */
export function sampled<T>(read: () => T, lastsMs: (value: T) => number): { readonly value: T } {
  let value = $state.raw(read());
  $effect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const sample = () => {
      const next = read();
      value = next;
      timer = setTimeout(sample, Math.ceil(lastsMs(next)));
    };
    sample();
    return () => clearTimeout(timer);
  });
  return {
    get value() {
      return value;
    },
  };
}

/** A session's times, fresh whenever the words for any of them would change. */
export function sessionTime(watch: () => Watch) {
  let updates = $state(0);
  $effect(() => watch().onUpdate(() => updates++));
  return sampled(
    () => ({ updates, leftMs: watch().leftMs, limitMs: watch().limitMs, near: watch().nearLimit }),
    ({ leftMs, limitMs }) =>
      Math.min(
        untilChange(leftMs),
        limitMs === null ? Infinity : untilChange(limitMs),
        watch().untilNearMs,
      ),
  );
}
