import { expect } from '@playwright/test';
import { atHome, test } from './terminal';

const warned = atHome({ warning: true, leftMs: 60_000 });

test('home shows the time left and a near limit', async ({ page, terminal }) => {
  await terminal.open(atHome());
  await expect(page.getByText('No time limit')).toBeVisible();
  await expect(page.getByText('you are signed out in 5 minutes')).toBeVisible();
  await terminal.audit('home');
  await terminal.push(atHome({ id: 8, limitMs: 3_600_000 }));
  await terminal.push(atHome({ id: 8, limitMs: 480_000 }));
  await expect(page.getByText('if you need longer')).toBeVisible();
  await terminal.audit('home-limit');
  await terminal.button('Sign out').click();
  await expect(page.getByText('You have signed out.')).toBeVisible();
  expect(await terminal.calls('SignOut')).toEqual([[8]]);
});

test('the warning stays until Go confirms', async ({ page, terminal }) => {
  await terminal.open(warned);
  await expect(terminal.button("I'm still here")).toBeFocused();
  await terminal.audit('warning');
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 10_000);
  await terminal.fail('Movement', 'silent');
  await page.keyboard.press('Escape');
  expect(await terminal.calls('Movement')).toHaveLength(1);
  await expect(page.getByRole('alertdialog')).toBeVisible();
  await terminal.push(atHome());
  await expect(page.getByRole('alertdialog')).toBeHidden();
});

for (const key of ['Enter', 'Space']) {
  test(`${key} at the warning never signs out`, async ({ page, terminal }) => {
    await terminal.open(atHome());
    await terminal.button('Sign out').focus();
    await terminal.push(warned);
    await page.keyboard.down(key);
    await expect(page.getByRole('heading', { name: 'Mira Holt' })).toBeFocused();
    await terminal.button('Sign out').focus();
    await page.keyboard.down(key);
    await page.keyboard.up(key);
    expect(await terminal.calls('SignOut')).toEqual([]);
  });
}

test('a click that Go saw first does not sign out', async ({ page, terminal }) => {
  await page.clock.install();
  await terminal.open(warned);
  await page.clock.pauseAt(Date.now() + 10_000);
  await terminal.push(atHome());
  await page.mouse.click(920, 40);
  expect(await terminal.calls('SignOut')).toEqual([]);
  await page.clock.runFor(1_000);
  await page.mouse.click(920, 40);
  expect(await terminal.calls('SignOut')).toEqual([[7]]);
});

test('typing straight after a lock at the warning arrives', async ({ page, terminal }) => {
  await terminal.open(warned);
  await terminal.push({ view: 'login', session: null, ended: 'idle' });
  await page.keyboard.type('2100');
  await expect(terminal.field('Library card')).toHaveValue('2100');
});

test('a move with no movement is not input', async ({ page, terminal }) => {
  await terminal.open(atHome());
  const move = (screenX: number) =>
    page.evaluate((init) => dispatchEvent(new MouseEvent('mousemove', init)), { screenX });
  await move(5);
  await move(5);
  expect(await terminal.calls('Movement')).toEqual([]);
  await move(6);
  expect(await terminal.calls('Movement')).toHaveLength(1);
  expect(await terminal.calls('Activity')).toEqual([]);
});

test('a failing backend locks the page and takes the name away', async ({ page, terminal }) => {
  await page.clock.install();
  await terminal.open(atHome());
  await terminal.fail('TTL', { code: 'internal' });
  await terminal.fail('Expire', 'silent');
  await page.clock.runFor(7_000);
  await expect(terminal.field('Library card')).toBeFocused();
  await terminal.push(atHome());
  expect(await page.content()).not.toContain('Mira');
  expect(await terminal.calls('Expire')).toEqual([[7]]);
});

test('a held session says what happened, and how to get it back', async ({ page, terminal }) => {
  const held = { name: '', leftMs: 600_000, limitMs: 0, fault: true, noPin: false };
  await terminal.open({ view: 'away', held });
  await expect(page.getByText('Your programs and files are safe.')).toBeVisible();
  await expect(terminal.field('PIN')).toBeFocused();
  await terminal.audit('held-fault');
  await terminal.push({ held: { ...held, noPin: true } });
  await expect(page.getByText('ask library staff to bring your session back')).toBeVisible();
  await expect(terminal.field('PIN')).toBeHidden();
  await terminal.audit('held-guest');
  await terminal.push({ view: 'login', held: null, ended: 'fault', unclaimed: true });
  await expect(page.getByText('Your session was kept, but nobody came back')).toBeVisible();
  await terminal.audit('held-unclaimed');
  await terminal.push({ ended: 'idle' });
  await expect(page.getByText('because nobody came back in time')).toBeVisible();
});
