import { expect } from '@playwright/test';
import { atHome, SMALLEST, test } from './terminal';

const plain = { language: 'en', largeText: false, highContrast: false, keypad: false } as const;
const everything = { language: 'de', largeText: true, highContrast: true, keypad: true } as const;

test('choices last through a session and no longer', async ({ page, terminal }) => {
  const html = page.locator('html');
  await page.clock.install();
  await terminal.open();
  await terminal.button('High contrast').click();
  await terminal.button('Español').click();
  await expect(terminal.field('Carné de la biblioteca')).toBeFocused();
  await terminal.audit('login-contrast', [SMALLEST]);
  await terminal.type('Enter', '2100', '4821');
  await terminal.audit('home-contrast', [SMALLEST]);
  await terminal.button('Ausentarse').click();

  await terminal.button('中文').click();
  await expect(html).toHaveAttribute('lang', 'zh');
  await terminal.audit('away-zh', [SMALLEST]);
  await page.clock.runFor(30_000);
  await expect(html).toHaveAttribute('lang', 'es');
  await terminal.type('Enter', '4821');
  await expect(html).toHaveClass('high-contrast');
  await terminal.button('Cerrar sesión').click();
  await expect(page.getByText('You have signed out.')).toBeVisible();
  await expect(html).toHaveClass('');

  await terminal.button('Large text').click();
  await terminal.button('Français').click();
  await expect(html).toHaveAttribute('lang', 'fr');
  await page.clock.runFor(30_000);
  await expect(html).toHaveAttribute('lang', 'en');
  await expect(html).toHaveClass('');
});

test('Arabic runs right to left, but not in fields or for staff', async ({ page, terminal }) => {
  await terminal.open({
    terminal: { guests: true, display: { ...plain, language: 'ar', keypad: true } },
  });
  await expect(terminal.field('بطاقة المكتبة')).toHaveCSS('direction', 'ltr');
  await expect(page.getByRole('main')).toHaveCSS('direction', 'rtl');
  await terminal.audit('login-ar', [SMALLEST]);
  await terminal.push(atHome({ limitMs: 5_400_000 }));
  await terminal.audit('home-ar', [SMALLEST]);
  await terminal.push({ ...atHome({ id: 8 }), view: 'staff', work: null });
  await expect(terminal.button('Sign out')).toHaveCSS('direction', 'ltr');
});

test('Drawn waits for the language', async ({ page, terminal }) => {
  await terminal.open(atHome());
  await expect.poll(() => terminal.calls('Drawn')).toHaveLength(1);
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/patron.fr*', (route) => held.then(() => route.fallback()));
  await terminal.push({
    view: 'login',
    session: null,
    terminal: { display: { ...plain, language: 'fr' } },
  });
  await page.evaluate(async () => {
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });
  expect(await terminal.calls('Drawn')).toHaveLength(1);
  release();
  await expect.poll(() => terminal.calls('Drawn')).toHaveLength(2);
  expect(await page.getByRole('heading').textContent()).toBe('Bienvenue');
});

test('the keypad alone signs in', async ({ terminal }) => {
  await terminal.open();
  const press = async (...names: string[]) => {
    for (const name of names) await terminal.button(name).click();
  };
  await press('Keypad', '2', '9', 'Delete', '0');
  await expect(terminal.field('Library card')).toBeFocused();
  await press('Next', 'Letters', 'a', 'Capital letters', 'B');
  await terminal.audit('keypad-letters', [SMALLEST], { scrolls: true });
  await press('Digits', '1', 'Enter');
  expect(await terminal.calls('SignIn')).toEqual([['20', 'aB1']]);
});

test('every aid at once fits the smallest screen', async ({ page, terminal }) => {
  await terminal.open({ ended: 'fault', terminal: { guests: true, display: everything } });
  await expect(terminal.field('Bibliotheksausweis')).toBeFocused();
  await terminal.button('0').click({ trial: true });
  await terminal.audit('login-everything', [SMALLEST], { scrolls: true });
  await terminal.button('Buchstaben').click();
  await terminal.button('Als Gast fortfahren').click();
  await terminal.audit('home-everything', [SMALLEST]);
  await terminal.push({ ...atHome({ warning: true }), terminal: { awayWhenIdle: true } });
  await terminal.audit('warning-everything', [SMALLEST], { scrolls: true });

  const bar = { width: 1024, height: 56 };
  const windows = [{ id: 1, title: 'Katalog', active: true }];
  await page.setViewportSize(bar);
  await terminal.push(atHome({ limitMs: 14_000_000 }, { bar: true, windows }));
  await expect(terminal.button('Abmelden')).toBeInViewport({ ratio: 1 });
  await terminal.audit('bar-everything', [bar]);
});
