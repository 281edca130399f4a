import { expect } from '@playwright/test';
import { atHome, test } from './terminal';

test('a scanner and the keyboard sign in', async ({ page, terminal }) => {
  await terminal.open();
  await terminal.audit('login');
  await terminal.type('Enter', '2100', '4821');
  await expect(page.getByRole('heading', { name: 'Mira Holt' })).toBeFocused();
  expect(await terminal.calls('SignIn')).toEqual([['2100', '4821']]);
  await expect.poll(async () => (await terminal.calls('Drawn')).length).toBe(2);
});

test('a refusal is explained and the PIN is dropped', async ({ page, terminal }) => {
  await terminal.open({
    ended: 'idle',
    demo: { card: '2100', pin: '4821', staffPassword: 'demo-staff' },
  });
  await expect(page.getByText('Your session has timed out.')).toBeVisible();
  await terminal.audit('login-timed-out');

  await terminal.type('Enter', '2100', '');
  await expect(page.getByRole('alert')).toHaveText('Enter your PIN.');
  await terminal.audit('login-empty');

  await terminal.fail('SignIn', { code: 'wrong_credentials' });
  await terminal.type('Enter', '1');
  await expect(page.getByRole('alert')).toContainText('do not match');
  await expect(terminal.field('PIN')).toHaveValue('');
  await terminal.audit('login-refused');

  await terminal.fail('SignIn', { code: 'not_tidy' });
  await terminal.type('Enter', '1');
  await expect(page.getByRole('alert')).toContainText('still being cleared away');

  await terminal.fail('SignIn', { code: 'throttled', seconds: 240 });
  await terminal.type('Enter', '1');
  await expect(page.getByRole('alert')).toContainText('Try again in 4 minutes.');
});

test('half-typed credentials go after 30 s', async ({ page, terminal }) => {
  await page.clock.install();
  await terminal.open();
  await terminal.type('Tab', '2100', '48');
  await page.clock.runFor(20_000);
  await expect(terminal.field('PIN')).toHaveValue('48');
  await page.clock.runFor(10_000);
  await expect(terminal.field('PIN')).toHaveValue('');
  await expect(terminal.field('Library card')).toHaveValue('');
  await expect(terminal.field('Library card')).toBeFocused();

  await terminal.button('Staff').click();
  await page.keyboard.type('half');
  await page.clock.runFor(30_000);
  await expect(terminal.field('Staff password')).toBeHidden();
});

test('set-up checks the password and passes on advice', async ({ page, terminal }) => {
  await terminal.open({ view: 'setup' });
  await expect(page.getByRole('checkbox', { checked: true })).toHaveCount(4);
  await expect(terminal.button('Finish set-up')).toBeInViewport({ ratio: 1 });
  await terminal.audit('setup');
  await terminal.type('Tab', 'long enough');
  await terminal.type('Enter', 'long enoug');
  await expect(page.getByRole('alert')).toContainText('differ');
  await terminal.audit('setup-refused');
  expect(await terminal.calls('SetUp')).toEqual([]);

  await terminal.field('Library card').press('Enter');
  await expect(terminal.field('Name')).toBeFocused();

  await page.getByRole('checkbox', { name: 'Chromium' }).uncheck();
  await terminal.button('2 minutes').click();
  await terminal.field('Repeat the password').fill('long enough');
  await page.keyboard.press('Enter');
  await expect(page.getByText('No keyring answered')).toBeVisible();
  expect(await terminal.calls('SetUp')).toMatchObject([
    [
      {
        staffPassword: 'long enough',
        idleTimeout: '2m',
        programs: ['Firefox ESR', 'LibreOffice Writer', 'LibreOffice Calc'],
      },
    ],
  ]);
  await terminal.audit('login-advisory');
  await terminal.button('Dismiss').click();
  await expect(page.getByText('No keyring answered')).toBeHidden();
});

test('a fault offers no way to sign in', async ({ page, terminal }) => {
  await terminal.open({
    view: 'fault',
    fault: { code: 'key_unreadable', detail: 'Unlock the keyring.' },
  });
  await expect(page.getByText('Unlock the keyring.')).toBeVisible();
  await expect(page.getByRole('textbox')).toHaveCount(0);
  await terminal.audit('fault');
});

test('the page cannot fetch, even from its own origin', async ({ page, terminal }) => {
  await terminal.open();
  await expect(page.evaluate(() => fetch('/index.html'))).rejects.toThrow('Failed to fetch');
});

test('a scan lands in the card field, and a PIN never does', async ({ page, terminal }) => {
  const [first, second] = ['21234000567890', '21234000111111'];
  const card = terminal.field('Library card');
  await terminal.open();
  await terminal.fail('SignIn', { code: 'wrong_credentials' });
  await page.mouse.click(100, 300);
  await terminal.type('Control+m', first);
  await page.mouse.click(100, 300);
  await terminal.type('Control+m', '4821');
  await expect(page.getByRole('alert')).toContainText('do not match');
  await expect(card).toHaveValue(first);

  // A scanner's pace, whatever the load on this machine.
  await page.evaluate(() => {
    let time = performance.now() + 5_000;
    const times = new WeakMap<Event, number>();
    Object.defineProperty(KeyboardEvent.prototype, 'timeStamp', {
      get(this: Event) {
        if (!times.has(this)) times.set(this, (time += 5));
        return times.get(this);
      },
    });
  });
  await terminal.type('Enter', second);
  await expect(card).toHaveValue(second);
  await expect(page.getByRole('alert')).toBeHidden();
  await terminal.type('Enter', '1111');
  expect(await terminal.calls('SignIn')).toEqual([
    [first, '4821'],
    [second, '1111'],
  ]);
});

test('the number pad types digits, and Caps Lock is pointed out', async ({ page, terminal }) => {
  await terminal.open();
  for (const key of ['Numpad1', 'Numpad0', 'NumpadEnter']) await page.keyboard.press(key);
  await expect(terminal.field('Library card')).toHaveValue('10');
  await page.evaluate(() => void (KeyboardEvent.prototype.getModifierState = () => true));
  await page.keyboard.press('A');
  await expect(page.getByRole('alert')).toHaveText('Caps Lock is on');
  await terminal.audit('login-caps', [{ width: 1024, height: 768 }]);
});

test('only a press that no key or button caused passes the desktop by', async ({
  page,
  terminal,
}) => {
  await page.clock.install();
  await terminal.open(atHome());
  await terminal.button('High contrast').press('Enter');
  expect(await terminal.calls('Activity')).toEqual([]);
  await page.clock.runFor(1_000);
  await terminal.button('High contrast').dispatchEvent('click');
  expect(await terminal.calls('Activity')).toHaveLength(1);
});
