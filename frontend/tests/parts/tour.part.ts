import { expect } from '@playwright/test';
import { test } from '../console/desk';
import { given, openConsole, picture } from './given';

test.beforeEach(async ({ page, desk }) => {
  await openConsole(page, desk);
  await expect(desk.card(given('TERMINAL'))).toContainText('In use');
});

test('tour the room', async ({ page, desk }) => {
  await picture(page, '3-room');
  await desk.card(given('TERMINAL')).click();
  await desk.sees(given('PATRON'));
  await picture(page, '4-terminal');
  await desk.press('Message');
  await desk.fill({ Message: given('MESSAGE') });
  await desk.press('Send');
  await desk.sees(`${given('TERMINAL')}: done`);
});

test('tour the reports', async ({ page, desk }) => {
  await desk.card(given('TERMINAL')).click();
  await desk.press('End session');
  await desk.sees('1 session will end');
  await desk.press('End session');
  await expect(desk.card(given('TERMINAL'))).toContainText('Free');
  await desk.open('Reports');
  await expect(page.getByRole('table').first()).toBeAttached();
  await picture(page, '6-reports');
});
