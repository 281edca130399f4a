import { expect, test } from 'vitest';
import { isCard, Scanner } from './scanner';

/** Each key is `code:character`, with `^` before the code for Shift. */
function scan(keys: string, gapMs = 5, repeat = false): string | undefined {
  const scanner = new Scanner();
  const press = { code: 'KeyX', key: 'x', shiftKey: false, ctrlKey: false, repeat, timeStamp: 0 };
  scanner.press(press); // somebody's, long before
  for (const [i, [code = '', key = '']] of keys
    .split(' ')
    .map((k) => k.split(':'))
    .entries()) {
    const [shiftKey, timeStamp] = [code.startsWith('^'), 5_000 + i * gapMs];
    scanner.press({ ...press, code: code.replace('^', ''), key, shiftKey, timeStamp });
  }
  return scanner.end();
}

const french = '^KeyA:Q Digit2:é Digit9:ç Minus:) Digit0:à';

test.each([
  ['US scanner, French layout', french, 'A29-0'],
  ['US scanner, Arabic layout', 'KeyB:لا Digit1:1 Digit2:2 Digit3:3', 'b123'],
  ['French scanner, French layout', '^KeyQ:A ^Digit2:2 ^Digit9:9 Digit6:-', 'A29-'],
  [
    'number pad, no Num Lock',
    'Numpad1:End Numpad2:ArrowDown Numpad0:Insert Numpad0:Insert',
    '1200',
  ],
  ['a correction', 'Digit1:1 Digit2:2 Backspace:Backspace Digit3:3', undefined],
])('%s', (_name, keys, want) => expect(scan(keys)).toBe(want));

test('what a person types, or a held key, is no scan', () => {
  expect(scan(french, 35)).toBe('A29-0');
  expect(scan(french, 36)).toBeUndefined();
  expect(scan(french, 5, true)).toBeUndefined();
});

test.each([
  ['21234000567890', '7', true],
  ['A123456', 'A654321', true],
  ['73915824', '21234000567890', false],
  ['4821', '2100', false],
  ['correcthorse99', '21234000567890', false],
])('%s after the card %s is a card: %s', (scan, shown, want) => {
  expect(isCard(scan, shown)).toBe(want);
});
