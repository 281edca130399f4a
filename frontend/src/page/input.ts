const PRESSES = ['keydown', 'pointerdown', 'click', 'input', 'touchstart'] as const;
const MOVES = ['wheel', 'touchmove'] as const;

const REPEAT_MS = 100;
const SETTLE_MS = 1_000;
const FORGET_MS = 30_000;

/** A press is always a person's, if only through a screen reader. A move may be the browser's own. */
export type InputKind = 'press' | 'move';

/** Calls `listener` on every input, until the returned function is called. */
export function onInput(listener: (kind: InputKind) => void): () => void {
  const stop = new AbortController();
  const options = { capture: true, passive: true, signal: stop.signal };
  // A key that repeats may have a book on it, so it and what it types count as moves.
  let repeatedAt = -Infinity;
  const onPress = (event: Event) => {
    if (event instanceof KeyboardEvent) repeatedAt = event.repeat ? performance.now() : -Infinity;
    listener(performance.now() - repeatedAt < REPEAT_MS ? 'move' : 'press');
  };
  for (const type of PRESSES) window.addEventListener(type, onPress, options);
  for (const type of MOVES) window.addEventListener(type, () => listener('move'), options);

  // Browsers send moves and scrolls of their own when the window comes forward or
  // changes size under a pointer that lies still. Go checks each against the desktop.
  // Where the desktop cannot say, it takes two moves within a settled window.
  let last: MouseEvent | undefined;
  let settledAt = 0;
  const settled = () => performance.now() >= settledAt;
  const onMove = (event: MouseEvent) => {
    const moved = last && (event.screenX !== last.screenX || event.screenY !== last.screenY);
    last = settled() ? event : undefined;
    if (moved) listener('move');
  };
  const onResize = () => {
    last = undefined;
    settledAt = performance.now() + SETTLE_MS;
  };
  const onOut = (event: MouseEvent) => {
    if (!event.relatedTarget) last = undefined;
  };
  window.addEventListener('mousemove', onMove, options);
  window.addEventListener('mouseout', onOut, options);
  window.addEventListener('resize', onResize, options);
  window.addEventListener('scroll', () => settled() && listener('move'), options);

  return () => stop.abort();
}

/** For `mousedown` on a button that must leave the focus where a scanner or keypad types. */
export function keepFocus(event: MouseEvent): void {
  event.preventDefault();
}

/** Calls `forget` 30 s after input stops, until the returned function is called. */
export function onAbandoned(forget: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = onInput(() => {
    clearTimeout(timer);
    timer = setTimeout(forget, FORGET_MS);
  });
  return () => {
    stop();
    clearTimeout(timer);
  };
}
