const EVENTS = [
  'keydown',
  'pointerdown',
  'click',
  'input',
  'wheel',
  'touchstart',
  'touchmove',
] as const;

const SETTLE_MS = 1_000;
const FORGET_MS = 30_000;

/** Calls `listener` on every real input, until the returned function is called. */
export function onInput(listener: () => void): () => void {
  const stop = new AbortController();
  const options = { capture: true, passive: true, signal: stop.signal };
  for (const type of EVENTS) window.addEventListener(type, () => listener(), options);

  // Browsers send moves and scrolls of their own when the window comes forward or
  // changes size under a pointer that lies still. Taking those for input would let
  // the warning dismiss itself, so it takes two moves within a settled window.
  let last: MouseEvent | undefined;
  let settledAt = 0;
  const settled = () => performance.now() >= settledAt;
  const onMove = (event: MouseEvent) => {
    const moved = last && (event.screenX !== last.screenX || event.screenY !== last.screenY);
    last = settled() ? event : undefined;
    if (moved) listener();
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
  window.addEventListener('scroll', () => settled() && listener(), options);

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
