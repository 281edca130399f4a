/** A scanner's line feed follows its carriage return within this time. */
const SAME_ENTER_MS = 50;

/** What is known of the keyboard from its last event. */
export const keyboard = $state({ capsLock: false });

/** Replaces a field's selection, or else the `back` characters before its caret. */
export function typeInto(field: HTMLInputElement, typed: string, back = 0): void {
  const start = field.selectionStart ?? 0;
  const end = field.selectionEnd ?? 0;
  field.setRangeText(typed, start === end ? Math.max(0, start - back) : start, end, 'end');
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

export function pressEnter(field: HTMLInputElement): void {
  const press = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true });
  if (field.dispatchEvent(press)) field.form?.requestSubmit();
}

/** The digit on a key of the number pad, with or without Num Lock. */
export function padDigit({ code }: Pick<KeyboardEvent, 'code'>): string | undefined {
  return /^Numpad(\d)$/.exec(code)?.[1];
}

/** Some scanners send a carriage return as Ctrl+M, and a line feed as Ctrl+J. */
function isControlEnter({ ctrlKey, altKey, code, key }: KeyboardEvent): boolean {
  return ctrlKey && !altKey && (/^Key[MJ]$/.test(code) || /^[mj]$/i.test(key));
}

/** Evens out keyboards and scanners in every field. */
export function evenOutKeys(): void {
  let enteredAt = -Infinity;
  const onKey = (event: KeyboardEvent) => {
    const field = document.activeElement;
    if (!event.isTrusted || !(field instanceof HTMLInputElement) || field.selectionStart === null)
      return;
    const digit = padDigit(event);
    if (isControlEnter(event)) {
      event.preventDefault();
      if (event.timeStamp - enteredAt > SAME_ENTER_MS) pressEnter(field);
      enteredAt = event.timeStamp;
    } else if (digit && digit !== event.key && !field.readOnly) {
      event.preventDefault();
      typeInto(field, digit);
    } else if (event.key !== 'Control') {
      enteredAt = event.key === 'Enter' ? event.timeStamp : -Infinity;
    }
  };
  const onModifiers = (event: KeyboardEvent) => {
    if (event.isTrusted) keyboard.capsLock = event.getModifierState('CapsLock');
  };
  window.addEventListener('keydown', onKey);
  window.addEventListener('keydown', onModifiers, true);
  window.addEventListener('keyup', onModifiers, true);
}
