import { expect } from '@playwright/test';
import { atHome, SMALLEST, test } from './terminal';

const terms = 'Be considerate of <b>others</b>, and keep to the law while you are here.\n\n'.repeat(
  30,
);

test('the terms come before a sign-in, once', async ({ page, terminal }) => {
  await terminal.open({ terminal: { terms } });
  await terminal.type('Enter', '2100', '1', '');
  await expect(page.getByRole('dialog')).toContainText('<b>others</b>');
  await terminal.audit('terms');
  await terminal.button('Decline').click();
  await expect(terminal.field('Library card')).toHaveValue('');
  await expect(terminal.field('Library card')).toBeFocused();

  await terminal.fail('SignIn', { code: 'wrong_credentials' });
  await terminal.type('Enter', '2100', '2');
  await terminal.button('Accept').click();
  await expect(page.getByRole('alert')).toContainText('do not match');
  await terminal.fail('SignIn');
  await terminal.type('Enter', '4821');
  await expect(page.getByRole('heading', { name: 'Mira Holt' })).toBeVisible();
  const calls = await page.evaluate(() => window.fake.calls.map((call) => call.join(' ')));
  expect(calls.filter((call) => /^(SignIn|AcceptTerms)/.test(call))).toEqual([
    'AcceptTerms',
    'SignIn 2100 2',
    'AcceptTerms',
    'SignIn 2100 4821',
  ]);
});

test('an acceptance is not left for the next visitor', async ({ page, terminal }) => {
  await page.clock.install();
  await terminal.open({ terminal: { terms, guests: true } });
  await terminal.fail('GuestSignIn', { code: 'not_tidy' });
  await terminal.button('Continue as guest').click();
  await terminal.button('Accept').click();
  await expect(page.getByRole('alert')).toBeVisible();
  await page.clock.runFor(30_000);
  await terminal.button('Continue as guest').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.clock.runFor(30_000);
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await terminal.calls('GuestSignIn')).toHaveLength(1);
});

test('a guest chooses a PIN, at home, to step away', async ({ page, terminal }) => {
  await terminal.open({ terminal: { guests: true, awayWhenIdle: true } });
  await terminal.audit('login-guests', [SMALLEST]);
  await terminal.button('Continue as guest').click();
  await expect(page.getByRole('heading', { name: 'Hello', exact: true })).toBeVisible();
  await expect(page.getByText('Guest time is limited.')).toBeVisible();
  await expect(page.getByText('you are signed out in')).toBeVisible();
  await terminal.button('Keypad').click();
  await terminal.audit('home-guest', [SMALLEST]);

  await terminal.push(atHome({ guest: true }, { bar: true }));
  await terminal.button('Step away').click();
  await expect(terminal.field('PIN')).toBeFocused();
  expect(await terminal.calls('GoHome')).toHaveLength(1);
  await terminal.type('Enter', '123');
  await expect(page.getByRole('alert')).toContainText('4 or more');
  await terminal.audit('guest-pin', [SMALLEST]);
  await terminal.button('4').click();
  await terminal.button('Enter').click();
  await expect(terminal.button('Resume')).toBeVisible();
  expect(await terminal.calls('StepAway')).toEqual([[7, '1234']]);
});

test('a guest is warned of a loss, not of a lock', async ({ page, terminal }) => {
  await terminal.open({
    ...atHome({ guest: true, warning: true }),
    terminal: { awayWhenIdle: true },
  });
  await expect(page.getByRole('alertdialog')).toContainText('you will be signed out');
});

test('a closed or broken terminal says so, and lets staff in', async ({ page, terminal }) => {
  const opensAtMs = new Date(2027, 2, 1, 9, 30).getTime();
  await terminal.open({ ended: 'limit', limit: 'closing', terminal: { closed: true, opensAtMs } });
  await expect(page.getByText(/Monday, March 1.*9:30/)).toBeVisible();
  await expect(page.getByText('because it is closing time')).toBeVisible();
  await expect(page.getByRole('textbox')).toHaveCount(0);
  await terminal.audit('closed', [SMALLEST]);
  await terminal.push({ ended: '', terminal: { outOfOrder: true } });
  await expect(page.getByRole('heading')).toContainText('out of order');
  await terminal.audit('out-of-order', [SMALLEST]);
  await terminal.push({ terminal: { outOfOrder: false, closed: false } });
  await expect(terminal.field('Library card')).toBeFocused();
  await terminal.push({ terminal: { closed: true } });
  await terminal.button('Staff').click();
  await expect(terminal.field('Staff password')).toBeFocused();
});

test('an outage is not a wrong PIN, and a slow check shows', async ({ page, terminal }) => {
  await terminal.open();
  await terminal.fail('SignIn', { code: 'unavailable' });
  await terminal.type('Enter', '2100', '4821');
  await expect(page.getByRole('alert')).toContainText('not a mistake of yours');
  await terminal.fail('SignIn', 'silent');
  await terminal.type('Enter', '4821');
  await expect(terminal.button('Checking…')).toHaveAttribute('aria-disabled', 'true');
});

test('the privacy notice promises only what happens', async ({ page, terminal }) => {
  await terminal.open();
  await expect(page.getByRole('banner')).toContainText(/erases your files.*for 24 hours/s);
  await terminal.push({ terminal: { desktop: true, retentionMs: 604_800_000 } });
  await expect(page.getByRole('banner')).toContainText('for 7 days');
  await expect(page.getByRole('banner')).not.toContainText('erases');
});
