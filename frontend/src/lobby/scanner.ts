import { padDigit } from '../components/typing.svelte';

/** Nobody types this fast; a scanner does. */
const SCANNER_GAP_MS = 35;
/** A pause this long starts another run of keys. */
const PAUSE_MS = 1_000;
const SHORTEST_SCAN = 4;
const LONGEST_SCAN = 256;
/** Digits beyond this many are a card's, not a PIN's. */
const LONGEST_PIN = 8;
const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock', 'NumLock']);

type Press = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'repeat' | 'timeStamp'>;

/** What a key gives on a US keyboard, if that could be part of a card's number. */
function onUsKeyboard(press: Press): string | undefined {
  const { code, shiftKey } = press;
  const letter = /^Key([A-Z])$/.exec(code)?.[1];
  if (letter) return shiftKey ? letter : letter.toLowerCase();
  if (shiftKey) return padDigit(press);
  return code === 'Minus' ? '-' : (/^Digit(\d)$/.exec(code)?.[1] ?? padDigit(press));
}

/** Tells a scanner's keys from a person's, by their pace. */
export class Scanner {
  #run: Press[] = [];

  /** Takes every key but those that end a scan. */
  press(press: Press): void {
    if (MODIFIERS.has(press.key) || press.ctrlKey) return;
    const last = this.#run.at(-1);
    if (last && press.timeStamp - last.timeStamp > PAUSE_MS) this.#run = [];
    if (this.#run.length <= LONGEST_SCAN) this.#run.push(press);
  }

  /**
   * Ends the run, and returns its text if a scanner sent it. Scanners are sold set
   * to the US layout, so that reading wins wherever it makes sense.
   */
  end(): string | undefined {
    const run = this.#run;
    this.#run = [];
    const quick = run.filter(
      (press, i) => press.timeStamp - (run[i - 1]?.timeStamp ?? -Infinity) <= SCANNER_GAP_MS,
    );
    if (run.length < SHORTEST_SCAN || run.length > LONGEST_SCAN) return undefined;
    if (quick.length * 2 < run.length || run.some(({ repeat }) => repeat)) return undefined;
    const us = run.map(onUsKeyboard);
    if (!us.includes(undefined)) return us.join('');
    const keys = run.map((press) => padDigit(press) ?? press.key);
    return keys.every((key) => key.length === 1) ? keys.join('') : undefined;
  }
}

/** Whether a scan that arrived in the PIN's field is a card's number. If in doubt it is a PIN, and stays hidden. */
export function isCard(scan: string, shownCard: string): boolean {
  const digits = scan.replace(/\D/g, '').length;
  const likeShown = scan.length > SHORTEST_SCAN && scan.length === shownCard.trim().length;
  return digits * 2 > scan.length && (likeShown || digits > LONGEST_PIN);
}
