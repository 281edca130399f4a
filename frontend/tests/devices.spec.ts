import { expect } from '@playwright/test';
import type { Devices } from '../src/bridge/types';
import { atHome, SMALLEST, test } from './terminal';

const devices: Devices = {
  sound: { available: true, volume: 50 },
  reader: { available: true, on: true },
  keyboard: {
    layouts: [
      { id: 'us', name: 'English (US)' },
      { id: 'fr(bepo)', name: 'French (BEPO)' },
    ],
    current: 'fr(bepo)',
  },
  sticks: [{ id: 'a', label: '<b>KINGSTON' }],
};
const windows = [
  { id: 1, title: 'Catalogue - Mozilla Firefox', active: true },
  { id: 2, title: 'form.docx - LibreOffice Writer', active: false },
];
const inBar = atHome({ limitMs: 3_000_000 }, { bar: true, windows });
const BAR = { width: 1024, height: 56 };

test('the bar works the sound, the keyboard, the files and a stick', async ({ page, terminal }) => {
  await page.setViewportSize(BAR);
  await terminal.open({ ...inBar, devices });
  await terminal.audit('bar-devices', [BAR]);
  await page.getByRole('slider', { name: 'Volume' }).press('ArrowRight');
  for (const name of ['Keyboard', 'Read aloud', 'My files']) await terminal.button(name).click();
  await terminal.fail('Eject', { code: 'stick_busy' });
  await page.clock.install();
  await terminal.button('Eject').click();
  await expect(page.getByRole('status')).toContainText('The stick is in use');
  await terminal.audit('bar-stick-busy', [BAR]);
  await page.clock.runFor(8_000);
  await terminal.fail('Eject');
  await terminal.button('Eject').click();
  await expect(page.getByRole('status')).toHaveText('You can remove the stick now.');
  for (const [method, args] of Object.entries({
    SetVolume: [55],
    SetLayout: ['us'],
    ReadAloud: [false, 'en'],
    OpenFiles: [7],
    ShowWindow: [7, 1],
    Eject: ['a'],
  })) {
    expect(await terminal.calls(method)).toContainEqual(args);
  }
});

test('signing out asks when there are files but no window', async ({ page, terminal }) => {
  await terminal.open({ ...atHome(), devices });
  await terminal.audit('home-devices', [SMALLEST]);
  await page.evaluate(() => void (window.fake.hasFiles = true));
  await terminal.button('Sign out').click();
  await expect(page.getByRole('alertdialog')).toContainText('save it to a USB stick');
  expect(await terminal.calls('SignOut')).toEqual([]);
});

test('Go is told the look, and a new window takes it up', async ({ page, terminal }) => {
  const look = { language: 'fr', largeText: true, highContrast: false, keypad: false } as const;
  await terminal.open({ ...atHome(), look });
  await expect(page.locator('html')).toHaveAttribute('lang', 'fr');
  await terminal.push({});
  expect(await terminal.calls('SetLook')).toEqual([[7, look]]);
});

test('the lock passes on the volume keys and the shortcut', async ({ page, terminal }) => {
  await page.clock.install();
  await terminal.open({ devices: { ...devices, sticks: null } });
  await terminal.audit('login-devices', [SMALLEST]);
  await page.keyboard.press('AudioVolumeDown');
  await page.keyboard.press('Meta+Alt+s');
  await page.clock.runFor(30_000);
  expect(await terminal.calls('SetVolume')).toEqual([[45]]);
  expect(await terminal.calls('ReadAloud')).toEqual([[false, 'en']]);
  expect(await terminal.calls('SetLayout')).toEqual([['us']]);
});

for (const language of ['de', 'ar'] as const) {
  test(`large text and the keypad need no scrolling in ${language}`, async ({ page, terminal }) => {
    const display = { language, largeText: true, highContrast: false, keypad: true };
    const expectAllInSight = async () => {
      for (const control of await page.locator('input, button:not(.windows *)').all())
        await expect(control).toBeInViewport({ ratio: 0.99 });
    };
    await page.setViewportSize(SMALLEST);
    await terminal.open({ ended: 'fault', devices, terminal: { guests: true, display } });
    await expect(page.locator('html')).toHaveAttribute('lang', language);
    await page.locator('.switch').click();
    await terminal.audit(`login-large-${language}`, [SMALLEST]);
    await expectAllInSight();
    await page.setViewportSize(BAR);
    await terminal.push(inBar);
    await terminal.audit(`bar-large-${language}`, [BAR]);
    await expectAllInSight();
  });
}
