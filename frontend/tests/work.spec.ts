import { expect } from '@playwright/test';
import { atHome, test } from './terminal';

const SMALLEST_BAR = { width: 1024, height: 56 };
const LARGEST_BAR = { width: 3840, height: 135 };

const windows = [
  { id: 11, title: 'Opening hours and holidays at Alder Street Library - Firefox', active: true },
  { id: 12, title: '<b>Letter</b>', active: false },
];
const inBar = { bar: true, windows };

test('a tile opens its program once, or says why not', async ({ page, terminal }) => {
  await terminal.open(atHome({}, { windows, desktop: true }));
  await terminal.button('Firefox ESR').dblclick();
  await expect(terminal.button('Firefox ESR')).toContainText('Opening…');
  await expect(page.locator('img')).not.toHaveJSProperty('naturalWidth', 0);
  expect(await terminal.calls('Launch')).toEqual([[7, 'Firefox ESR']]);

  await terminal.fail('Launch', { code: 'launch_failed' });
  await terminal.button('<b>Notes</b>').click();
  await expect(page.getByRole('alert')).toContainText('<b>Notes</b> did not start.');
  await terminal.audit('home-busy');
  await terminal.fail('Launch', { code: 'no_sandbox' });
  await terminal.button('<b>Notes</b>').click();
  await expect(page.getByRole('alert')).toContainText('cannot be opened safely');

  await terminal.button('Back to the desktop').click();
  expect(await terminal.calls('ShowWindow')).toEqual([[7, 0]]);
});

test('a hundred tiles fit, and are fetched only when they change', async ({ page, terminal }) => {
  await terminal.open(atHome());
  await terminal.push(atHome());
  const tiles = Array.from({ length: 100 }, (_, i) => ({
    name: `${'Newspaper '.repeat(1 + (i % 3))}${i}`,
    icon: '',
    site: i % 2 === 0,
  }));
  await page.evaluate((next) => void (window.fake.tiles = next), tiles);
  await terminal.push(atHome({}, { tiles: 1 }));
  await expect(page.getByRole('button', { name: 'Newspaper' })).toHaveCount(100);
  expect(await terminal.calls('Tiles')).toHaveLength(2);
  await terminal.audit('home-many');
});

test('the time left follows the clock and Go', async ({ page, terminal }) => {
  await page.clock.install();
  await terminal.open(atHome({ limitMs: 1_800_000 }));
  await page.clock.runFor(60_000);
  await expect(page.getByRole('timer')).toHaveText('29 minutes');
  await expect(page.getByText('you are signed out in 4 minutes')).toBeVisible();
  await terminal.push(atHome({ leftMs: 900_000, limitMs: 900_000 }));
  await expect(page.getByText('Without activity')).toBeHidden();
  await expect(page.getByRole('timer')).toHaveText('15 minutes');
});

for (const size of [SMALLEST_BAR, LARGEST_BAR]) {
  test(`the bar fits ${size.width}x${size.height}`, async ({ page, terminal }) => {
    await page.setViewportSize(size);
    await terminal.open(atHome({}, inBar));
    await terminal.audit(`bar-${size.width}`, [size]);
    await terminal.button('<b>Letter</b>').click();
    expect(await terminal.calls('ShowWindow')).toEqual([[7, 12]]);

    const many = Array.from({ length: 30 }, (_, id) => ({
      id,
      title: `Page ${id}`,
      active: id === 29,
    }));
    await terminal.push(
      atHome({ leftMs: 110_000, limitMs: 110_000 }, { bar: true, windows: many }),
    );
    await expect(terminal.button('Page 29')).toHaveAttribute('aria-current', 'true');
    await expect(terminal.button('Page 29')).toBeInViewport();
    for (const name of ['Home', 'Step away', 'Sign out']) {
      await expect(terminal.button(name)).toBeInViewport({ ratio: 1 });
    }
    await terminal.audit(`bar-many-${size.width}`, [size]);
  });
}

test('signing out from the bar asks once, at home', async ({ page, terminal }) => {
  await terminal.open(atHome({}, inBar));
  await terminal.button('Sign out').click();
  await expect(terminal.button('Keep working')).toBeFocused();
  await terminal.audit('sign-out');
  await page.keyboard.press('Enter');
  await expect(terminal.button('Home')).toBeVisible();
  await terminal.type('Enter', ' ');
  expect(await terminal.calls('GoHome')).toHaveLength(1);
  expect(await terminal.calls('SignOut')).toEqual([]);

  await terminal.button('Sign out').click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByText('You have signed out.')).toBeVisible();
  expect(await terminal.calls('ShowWindow')).toEqual([[7, 0]]);
});

test('the desktop is never left unasked', async ({ page, terminal }) => {
  await terminal.open(atHome({}, { desktop: true }));
  await terminal.button('Sign out').click();
  await expect(page.getByRole('alertdialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('heading', { name: 'Mira Holt' })).toBeFocused();
  expect(await terminal.calls('SignOut')).toEqual([]);
});

test('the warning replaces the bar, and says what is at stake', async ({ page, terminal }) => {
  await terminal.open(atHome({}, inBar));
  await terminal.button('Step away').focus();
  await terminal.push(atHome({ warning: true, leftMs: 60_000 }, inBar));
  await expect(terminal.button("I'm still here")).toBeFocused();
  await expect(page.getByRole('alertdialog')).toContainText('Unsaved work will be lost.');

  await terminal.push({ terminal: { awayWhenIdle: true } });
  await expect(page.getByRole('alertdialog')).toContainText('kept for up to 10 minutes');
  await terminal.audit('warning-away');
  await terminal.type('Enter', '', '');
  await expect(terminal.button('Home')).toBeVisible();
  expect(await terminal.calls('StepAway')).toEqual([]);
});

test('each notice of the limit is announced once', async ({ terminal }) => {
  await terminal.open({ ...atHome({}, inBar), limit: 'closing' });
  for (const noticeMinutes of [5, 5, 0, 1]) await terminal.push(atHome({ noticeMinutes }, inBar));
  expect(await terminal.calls('Announce')).toEqual([
    [
      7,
      'Sessions end at closing time. Your session ends in 5 minutes. Save your work now. To keep a file, save it to a USB stick or send it to yourself.',
    ],
    [
      7,
      'Sessions end at closing time. Your session ends in 1 minute. Save your work now. To keep a file, save it to a USB stick or send it to yourself.',
    ],
  ]);
});

test('a patron steps away, unnamed, and resumes by PIN', async ({ page, terminal }) => {
  await page.clock.install();
  await terminal.open(atHome({}, inBar));
  await terminal.button('Step away').click();
  await expect(terminal.field('PIN')).toBeFocused();
  await expect(page.getByRole('timer')).toHaveText('10 minutes');
  expect(await page.content()).not.toMatch(/Mira|Letter|timed out/);
  await terminal.audit('away');

  await page.keyboard.type('48');
  await page.clock.runFor(60_000);
  await expect(terminal.field('PIN')).toHaveValue('');
  await expect(page.getByRole('timer')).toHaveText('9 minutes');

  await terminal.fail('Resume', { code: 'wrong_credentials' });
  await terminal.type('Enter', '1');
  await expect(page.getByRole('alert')).toHaveText('That PIN is not right. Try again.');
  await terminal.fail('Resume');
  await terminal.type('Enter', '4821');
  await expect(page.getByRole('heading', { name: 'Mira Holt' })).toBeFocused();
  expect(await terminal.calls('Resume')).toEqual([['1'], ['4821']]);
  expect(await terminal.calls('Expire')).toEqual([]);
});
