import { describe, expect, test } from 'vitest';
import { LANGUAGES } from './language.svelte';
import type { Catalogue } from './patron.en';

const catalogues = import.meta.glob<Catalogue>('./patron.*.ts', { eager: true, import: 'patron' });
const of = (language: string) => catalogues[`./patron.${language}.ts`];

/** What a language happens to write as English does. */
const SAME: Record<string, string[]> = { es: ['pin'], de: ['pin'] };

/** Every message by its path. Those that take a value are given `value`. */
function messages(part: object, value = 7_000, prefix = ''): Record<string, string> {
  const entries = Object.entries(part).flatMap(([key, message]) => {
    const path = prefix + key;
    if (typeof message === 'object') return Object.entries(messages(message, value, `${path}.`));
    if (typeof message === 'string') return [[path, message]];
    return [[path, message(path === 'tiles.spoken' ? [value] : value)]];
  });
  return Object.fromEntries(entries);
}

/** The paths of the messages that change with their value. */
function varying(catalogue: Catalogue): string[] {
  const [one, other] = [messages(catalogue), messages(catalogue, 900_000)];
  return Object.keys(one)
    .filter((path) => one[path] !== other[path])
    .sort();
}

describe.each(Object.keys(LANGUAGES).filter((language) => language !== 'en'))('%s', (language) => {
  const english = messages(of('en'));
  const translated = messages(of(language));

  test('has no missing or extra key', () => {
    expect(Object.keys(translated).sort()).toEqual(Object.keys(english).sort());
  });

  test('leaves nothing empty or in English', () => {
    const untranslated = Object.keys(english).filter(
      (path) => !translated[path] || translated[path] === english[path],
    );
    expect(untranslated).toEqual(SAME[language] ?? []);
  });

  test('uses every value that English does', () => {
    expect(varying(of(language))).toEqual(varying(of('en')));
  });
});

test.each([
  [2, 'بعد دقيقتين'],
  [5, 'بعد 5 دقائق'],
  [15, 'بعد 15 دقيقة'],
])('Arabic declines %i minutes', (minutes, words) => {
  expect(of('ar').limitNotice(minutes)).toContain(words);
});

test.each([
  [24, 'for 24 hours'],
  [36, 'for 36 hours'],
  [720, 'for 30 days'],
])('a retention of %i hours reads "%s"', (hours, words) => {
  expect(of('en').privacy.kept(hours * 3_600_000)).toContain(words);
});
