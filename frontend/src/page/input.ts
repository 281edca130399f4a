const EVENTS = [
  'keydown',
  'pointerdown',
  'click',
  'input',
  'wheel',
  'scroll',
  'touchstart',
  'touchmove',
] as const;

const FORGET_MS = 30_000;

/** Calls `listener` on every real input, until the returned function is called. */
export function onInput(listener: () => void): () => void {
  const stop = new AbortController();
  const options = { capture: true, passive: true, signal: stop.signal };
  for (const type of EVENTS) window.addEventListener(type, () => listener(), options);

  // Browsers send a move when the page changes under a pointer that lies still.
  let last: MouseEvent | undefined;
  const onMove = (event: MouseEvent) => {
    const moved = last
      ? event.screenX !== last.screenX || event.screenY !== last.screenY
      : Boolean(event.movementX || event.movementY);
    last = event;
    if (moved) listener();
  };
  window.addEventListener('mousemove', onMove, options);

  return () => stop.abort();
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
