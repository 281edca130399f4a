const FROM_DEVICES = [
  'keydown',
  'keyup',
  'pointerdown',
  'pointerup',
  'wheel',
  'touchmove',
] as const;
const ACTIONS = ['click', 'input'] as const;

/** An action this soon after a key or a button comes of it. */
const CAUSED_MS = 1_000;
const SETTLE_MS = 1_000;
const FORGET_MS = 30_000;

/**
 * A press is an action that no key or button caused: a screen reader's. All else
 * is a move, which the desktop sees too, and knows the true time and worth of.
 */
export type InputKind = 'press' | 'move';

/** Calls `listener` on every input, until the returned function is called. */
export function onInput(listener: (kind: InputKind) => void): () => void {
  const stop = new AbortController();
  const options = { capture: true, passive: true, signal: stop.signal };
  let deviceAt = -Infinity;
  const onDevice = ({ type }: Event) => {
    deviceAt = performance.now();
    if (!type.endsWith('up')) listener('move');
  };
  const onAction = () => listener(performance.now() - deviceAt < CAUSED_MS ? 'move' : 'press');
  for (const type of FROM_DEVICES) window.addEventListener(type, onDevice, options);
  for (const type of ACTIONS) window.addEventListener(type, onAction, options);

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
