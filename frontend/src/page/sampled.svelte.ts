import { onMount } from 'svelte';

/** Reads a clock once a second, for as long as the calling component lives. */
export function sampled<T>(read: () => T): { readonly value: T } {
  const sample = $state({ value: read() });
  onMount(() => {
    const timer = setInterval(() => (sample.value = read()), 1_000);
    return () => clearInterval(timer);
  });
  return sample;
}
