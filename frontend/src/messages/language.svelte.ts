import type { Display } from '../bridge/types';
import { patron as english, type Catalogue } from './patron.en';

export type Language = Display['language'];

/** Each language, as its speakers write its name. */
export const LANGUAGES: Record<Language, string> = {
  en: 'English',
  es: 'Español',
  fr: 'Français',
  de: 'Deutsch',
  zh: '中文',
  ar: 'العربية',
};

/** Only English is in the first bundle. */
const translations = {
  es: () => import('./patron.es'),
  fr: () => import('./patron.fr'),
  de: () => import('./patron.de'),
  zh: () => import('./patron.zh'),
  ar: () => import('./patron.ar'),
};

let catalogue = $state.raw(english);
let awaited = $state<Language>();
let wanted: Language = 'en';

/** All that a patron may read, in the page's language. What reads it follows a change. */
export const patron = new Proxy({} as Catalogue, {
  get: (_target, key: keyof Catalogue) => catalogue[key],
});

/** Whether the page has yet to take on the language last asked for. */
export const translating = () => awaited !== undefined;

/** Changes the page's language. English comes at once, and stands in for one that will not load. */
export function speak(language: Language): void {
  if (language === wanted) return;
  wanted = awaited = language;
  if (language === 'en') return adopt('en', english);
  translations[language]().then(
    (loaded) => wanted === language && adopt(language, loaded.patron),
    () => wanted === language && adopt('en', english),
  );
}

function adopt(language: Language, words: Catalogue): void {
  catalogue = words;
  awaited = undefined;
  document.documentElement.lang = language;
  document.documentElement.dir = language === 'ar' ? 'rtl' : 'ltr';
}
