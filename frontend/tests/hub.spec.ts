import { expect } from '@playwright/test';
import { inStaffArea, setDesk, test } from './staff-terminal';
import { atHome } from './terminal';

const MARKUP = '<b>Your print-out</b> is at the desk & we close at 5.';

test('a message on the login view is text, is announced, and leaves the form alone', async ({
  page,
  terminal,
}) => {
  await terminal.open();
  const region = await page.locator('[aria-live="assertive"]').elementHandle();
  await page.keyboard.type('2100');
  await terminal.push({ message: MARKUP });
  await expect.poll(() => region?.textContent()).toContain(MARKUP);
  await expect(terminal.field('Library card')).toBeFocused();
  await expect(terminal.field('Library card')).toHaveValue('2100');
  await terminal.audit('login-message');
  await terminal.push({ message: 'The library closes early today. '.repeat(16).slice(0, 500) });
  await terminal.audit('login-message-long');
});

test("a patron's message goes above their programs, and not onto the lock", async ({
  page,
  terminal,
}) => {
  await terminal.open({ ...atHome(), message: `${MARKUP} ${'x'.repeat(50)}` });
  await expect
    .poll(() => terminal.calls('Announce'))
    .toEqual([
      [7, `Message from library staff: ${MARKUP} ${'x'.repeat(40)}\u200b${'x'.repeat(10)}`],
    ]);
  await terminal.fail('SignOut', 'silent');
  await terminal.button('Sign out').click();
  await expect(terminal.field('Library card')).toBeVisible();
  await expect(page.getByText('print-out')).toHaveCount(0);
});

test('a second sign-in is told where the first is, however long the hub takes', async ({
  page,
  terminal,
}) => {
  await page.clock.install();
  await terminal.open();
  await terminal.fail('SignIn', { code: 'elsewhere', detail: '<i>PC 2</i>' });
  await terminal.type('Enter', '21000000000017', '2468');
  await expect(page.getByRole('alert')).toContainText(/already signed in at .<i>PC 2<\/i>/);
  await terminal.audit('login-elsewhere');

  await terminal.fail('SignIn', 'silent');
  await terminal.type('Enter', '2468');
  await page.clock.runFor(29_000);
  await expect(terminal.button('Checking…')).toBeVisible();
});

test("the next opening is in the branch's zone", async ({ page, terminal }) => {
  await terminal.open({
    terminal: { closed: true, opensAtMs: Date.UTC(2027, 2, 1, 0), zone: 'Asia/Tokyo' },
  });
  await expect(page.getByText(/March 1 at 9:00\sAM/)).toBeVisible();
});

test('the staff area of a joined terminal offers only what is local', async ({
  page,
  terminal,
}) => {
  await terminal.open({ ...inStaffArea(), terminal: { joined: true } });
  await expect(page.getByRole('navigation').getByRole('button')).toHaveText([
    'This terminal',
    'Health',
    'Settings',
    'Change password',
    'Exit the kiosk',
  ]);
  await expect(page.getByText('The hub answers at hub.example.org:7443.')).toBeVisible();
  await terminal.audit('staff-joined');

  await setDesk(page, { trouble: 'no answer from hub.example.org:7443 (connection refused)' });
  await expect(page.getByText('The hub is out of reach.')).toBeVisible();
  for (const typed of ['0', '1441', '1.5']) {
    await terminal.field('Minutes').fill(typed);
    await terminal.button('Start a guest session').click();
    await expect(page.getByText('from 1 to 1440')).toBeVisible();
  }
  await terminal.audit('staff-joined-offline');
  for (const typed of ['', ' 45 ']) {
    await terminal.field('Minutes').fill(typed);
    await terminal.button('Start a guest session').click();
  }
  expect(await terminal.calls('StartGuest')).toEqual([
    [7, 0],
    [7, 45],
  ]);
});

test('the login view says whom the terminal is kept for, and until when it is free', async ({
  page,
  terminal,
}) => {
  const at = (time: string) => Date.parse(`2027-03-01T${time}Z`);
  const none = { number: 0, keptUntilMs: 0, class: false, freeUntilMs: 0 };
  await terminal.open({
    terminal: { zone: 'Asia/Tokyo' },
    expecting: { ...none, number: 17, keptUntilMs: at('04:25'), freeUntilMs: at('05:00') },
  });
  await expect(page.locator('h1')).toHaveText('Held for number 17');
  await expect(page.locator('main')).toContainText(/sign in by 1:25.PM.*free until 2:00.PM/s);
  await terminal.audit('login-held');
  await terminal.fail('SignIn', { code: 'your_terminal', detail: '<i>PC 2</i>' });
  await terminal.type('Enter', '21000000000017', '2468');
  await expect(page.getByRole('alert')).toContainText(/Your computer is .<i>PC 2<\/i>/);

  await terminal.push({ expecting: { ...none, keptUntilMs: at('05:10') } });
  await expect(page.locator('h1')).toHaveText('This computer is booked');
  await terminal.push({ expecting: { ...none, keptUntilMs: at('05:10'), class: true } });
  await expect(page.locator('h1')).toHaveText('Kept for a class');
});
