import { expect } from '@playwright/test';
import { test } from './desk';

test('the room names nobody until a terminal is opened, which is logged', async ({
  admin,
  page,
}) => {
  await expect(admin.card('PC 12')).toContainText('Offline');
  await expect(admin.card('PC 7')).toContainText('Out of order');
  await expect(admin.card('River 2')).toContainText('Check');
  await expect(admin.card('PC 1')).toContainText(/In use\s*(1 h|\d+ min) left/);
  await expect(page.locator('body')).not.toContainText('Amber');
  await admin.audit('room');

  await admin.card('PC 1').click();
  await admin.sees('Amber Example');
  await admin.sees('The audit log records');
  await admin.audit('terminal');
  await admin.press('Close');
  await expect(page.locator('body')).not.toContainText('Amber');

  await admin.open('Audit log');
  await expect(admin.row('Saw who was at a terminal')).toContainText('PC 1');
  await admin.audit('audit');
});

test('each terminal says whether it did as it was asked', async ({ admin, page }) => {
  await admin.field('Select PC 1').check();
  await admin.field('Select PC 5').check();
  await admin.field('Select PC 12').check();
  await admin.press('Message');
  await admin.sees('It does not apply to 1 other');
  await admin.press('Send');
  await admin.sees('the message is empty');
  await admin.fill({ Message: 'We close in 10 minutes.' });
  await admin.audit('message');
  await admin.press('Send');
  await admin.sees('Message: 2 done');
  await admin.audit('selection');

  // Nothing is done to what a filter hides.
  await page.getByRole('button', { name: /^\d+ Offline$/ }).click();
  await admin.sees('1 selected');
  await admin.press('Wake');
  await admin.sees('PC 12: done');
  await expect(admin.card('PC 12')).toHaveCount(0);
});

test('a session is started, lengthened and ended, by the hub’s clock', async ({ admin, page }) => {
  await page.clock.setFixedTime('2001-01-01');
  await page.reload();
  const card = admin.card('PC 7');
  const act = async (action: string) => (await card.click(), await admin.press(action));

  await act('In service');
  await expect(card).toContainText('Free');
  await act('Start guest');
  await admin.fill({ Minutes: '20' });
  await admin.press('Start guest');
  await expect(card).toContainText('20 min left');
  await act('Add time');
  await admin.press('Add time');
  await expect(card).toContainText('35 min left');
  await act('End session');
  await admin.sees('1 session will end');
  await expect(admin.button('Cancel')).toBeFocused();
  await admin.press('End session');
  await expect(card).toContainText('Free');
  await act('Shut down');
  await admin.press('Shut down');
  await expect(card).toContainText('Offline');
});

test('a command misses whoever sat down after staff chose it', async ({ admin, page, hub }) => {
  const send = (kind: string) =>
    page.request.post(`${hub.address}/api/v1/commands`, {
      data: { kind, targets: [{ terminal: 'River 1' }] },
    });
  await admin.card('River 1').click();
  await admin.press('End session');
  await send('end_session');
  await expect(admin.card('River 1')).toContainText('Free');
  await send('start_guest');
  await expect(admin.card('River 1')).toContainText('In use');
  await admin.press('End session');
  await admin.sees('River 1: not done');
  await expect(admin.card('River 1')).toContainText('In use');
});
