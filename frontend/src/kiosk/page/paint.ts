import { tick } from 'svelte';

/** Resolves once the current state is on screen: the second frame starts after the first is painted. */
export async function painted(): Promise<void> {
  await tick();
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
}
