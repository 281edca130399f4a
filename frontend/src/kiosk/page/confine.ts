const WITH_CONTROL = new Set(['+', '=', '-', '_', '0', 'r', 'p', 'f', 'o', 's', 'n']);
const WITH_ALT = new Set(['ArrowLeft', 'ArrowRight', 'Home']);
const ALONE = new Set(['F5', 'BrowserBack', 'BrowserForward', 'BrowserRefresh', 'BrowserHome']);
const FIRST_HISTORY_BUTTON = 3;

function isBrowserShortcut({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  // Control with Alt is AltGr, which types characters.
  if (altKey) return WITH_ALT.has(key);
  return ctrlKey || metaKey ? WITH_CONTROL.has(key.toLowerCase()) : ALONE.has(key);
}

function cancel<K extends keyof WindowEventMap>(
  type: K,
  when: (event: WindowEventMap[K]) => boolean = () => true,
): void {
  window.addEventListener(type, (event) => when(event) && event.preventDefault(), {
    capture: true,
    passive: false,
  });
}

/** Turns off what makes the page a browser: its menu, drops, zoom and navigation. */
export function confine(): void {
  for (const type of ['contextmenu', 'dragstart', 'dragover', 'drop', 'submit'] as const) {
    cancel(type);
  }
  cancel('keydown', isBrowserShortcut);
  cancel('wheel', (event) => event.ctrlKey);
  cancel('mouseup', (event) => event.button >= FIRST_HISTORY_BUTTON);
}
