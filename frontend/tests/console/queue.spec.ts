import { expect, type Page } from '@playwright/test';
import { test } from './desk';
import type { Hub } from './hub';
import { pair, showCard } from './screen';

async function codeFor(page: Page, hub: Hub, name: string, kind: string): Promise<string> {
  const data = { name, kind, branch: 'Main' };
  return (await (await page.request.post(`${hub.address}/api/v1/screens`, { data })).json()).code;
}

test('staff give and take back a number', async ({ admin, page }) => {
  const queue = page.locator('section', { hasText: 'Queue ·' });
  await expect(queue.getByRole('listitem').first()).toContainText(
    /About \d+ min|Express \d, until/,
  );
  await admin.press('Add a card: Express');
  await admin.press('Give a number');
  await admin.sees('the card is empty');
  await admin.fill({ 'Card or pass': '99887766' });
  await admin.audit('queue-add');
  await admin.press('Give a number');
  await admin.sees(/Their number is \d+\. About/);
  const place = queue.getByRole('listitem').filter({ hasText: '…7766' });
  await place.getByRole('button').click();
  await admin.press('Remove');
  await expect(place).toHaveCount(0);

  await admin.open('Reports');
  await expect(page.locator('dl div', { hasText: 'Gave up' })).toContainText(/[1-9]/);
  await page.getByText('Waits and bookings').first().scrollIntoViewIfNeeded();
  await admin.audit('waits');
});

test('staff add, move and cancel bookings, and hear of one that has moved', async ({
  admin,
  page,
}) => {
  const lane = (name: string) => page.getByRole('group', { name: new RegExp(`^${name}\\b`) });
  await admin.open('Bookings');
  await admin.press('Later');
  await expect(lane('PC 1')).toContainText('Email basics');
  await admin.audit('bookings');

  await admin.press('Add a booking');
  await admin.fill({ 'Card or pass': '55443322', Time: '10:30' });
  await admin.choose('Terminal', 'PC 1');
  await admin.press('Book');
  await admin.sees('choose another time or terminal');
  await admin.audit('booking');
  await admin.choose('Terminal', 'PC 10');
  await admin.press('Book');
  await lane('PC 10').getByRole('button').click();
  await admin.fill({ Time: '18:00' });
  await admin.choose('Terminal', 'PC 11');
  await admin.press('Move');
  await expect(lane('PC 11')).toContainText('6:00');

  await admin.press('Add a class');
  await admin.fill({ Title: '<b>Scanning</b>', Time: '14:30', Weeks: '2' });
  await admin.field('PC 3').check();
  await admin.field('PC 4').check();
  await admin.audit('class');
  await admin.press('Book');
  await lane('PC 4').getByRole('button', { name: '<b>Scanning</b>' }).click();
  await admin.audit('class-change');
  await admin.press('Remove from this day on');
  await expect(lane('PC 3')).not.toContainText('Scanning');

  await admin.open('Room');
  await admin.card('PC 11').click();
  await admin.press('Out of order');
  await admin.press('Out of order');
  await admin.sees(/Card …3322, .* at 6:00.PM: moved from PC 11 to PC \d+/);
  await admin.audit('room-moved');
});

test('a patron takes a number and books, and leaves nothing for the next', async ({
  admin,
  page,
  hub,
}) => {
  await admin.open('Screens');
  await admin.press('Add a screen');
  await admin.fill({ Name: 'Porch' });
  await admin.choose('Branch', 'Main');
  await admin.press('Save');
  const code = await page.locator('code').innerText();
  await admin.audit('screen-code');
  await admin.press('Close');
  await admin.audit('screens');

  await page.clock.install();
  await page.goto(`${hub.address}/screen`);
  await admin.fill({ Code: 'WRONG' });
  await admin.press('Pair');
  await admin.sees('that code is wrong');
  await admin.audit('pair');
  await pair(page, admin, hub.address, code.toLowerCase());
  await showCard(page, '12345', '0000');
  await admin.sees('do not match');
  await admin.audit('sign-up');

  await page.keyboard.type('2468\n', { delay: 60 });
  await admin.sees('What would you like to do?');
  await admin.audit('sign-up-choices');
  await admin.press('Join the queue');
  await admin.sees(/Your wait: about/);
  await admin.press('Book a time');
  await page.getByRole('group', { name: 'Day' }).getByRole('radio').nth(2).check();
  await admin.field('PC 3').check();
  await page.getByRole('radio', { name: /^2:00.PM$/ }).check();
  await admin.audit('sign-up-book');
  await admin.press('Book');
  await admin.sees(/2:00.PM – 3:00.PM/);
  await admin.audit('sign-up-standing');
  await admin.press('Large text');
  await admin.press('العربية');
  await admin.sees('رقمك');
  await admin.audit('sign-up-arabic');

  // The next person's scan presses nothing.
  await admin.button('مغادرة الانتظار').focus();
  await page.keyboard.type('12345\n');
  await expect(admin.field('Library card')).toHaveValue('12345');
  await admin.press('Keypad');
  for (const digit of '2468') await admin.press(digit);
  await admin.press('Enter');
  await admin.press('Cancel booking');
  await expect(page.getByText('Your bookings')).toHaveCount(0);
  await admin.sees('Your number');

  await page.clock.runFor(31_000);
  await expect(admin.field('Library card')).toHaveValue('');
  await expect(admin.button('Keypad')).toHaveAttribute('aria-pressed', 'false');
  await expect(page.getByText('Your number')).toHaveCount(0);
});

test('a wall display shows numbers, says when it is stale, and stops when removed', async ({
  admin,
  page,
  hub,
}) => {
  await pair(page, admin, hub.address, await codeFor(page, hub, 'Stairs', 'wall'));
  const data = { kind: 'end_session', targets: [{ terminal: 'Express 1' }] };
  // The demo's patron may take the turn before the wall has shown it.
  await expect(async () => {
    await page.request.post(`${hub.address}/api/v1/commands`, { data });
    await expect(page.getByText('Your turn')).toBeVisible({ timeout: 4_000 });
  }).toPass({ timeout: 15_000 });
  await expect(page.locator('main')).not.toContainText(/…|Example|Sample|200\d\d/);
  await admin.audit('wall');

  await page.route('**/screen/display', (route) => route.abort());
  await admin.sees('out of date');
  await expect(page.getByRole('listitem')).toHaveCount(0);
  await page.unroute('**/screen/display');
  await page.request.delete(`${hub.address}/api/v1/screens/Stairs`);
  await admin.sees('Pair this screen');
});
