import { expect } from '@playwright/test';
import { test } from '../console/desk';
import { given, openConsole } from './given';

test('work two terminals', async ({ page, desk }) => {
  await openConsole(page, desk);
  await expect(desk.card('PC 1')).toContainText(/In use\s*(20|19) min left/);
  await expect(desk.card('PC 2')).toContainText('Free');
  await expect(page.locator('body')).not.toContainText(given('PATRON'));
  await desk.audit('two-terminals');

  await desk.card('PC 1').click();
  await desk.sees(given('PATRON'));
  await desk.press('Add time');
  await desk.press('Add time');
  await expect(desk.card('PC 1')).toContainText(/(35|34) min left/);

  await desk.field('Select PC 1').check();
  await desk.field('Select PC 2').check();
  await desk.press('Message');
  await desk.fill({ Message: given('MESSAGE') });
  await desk.press('Send');
  await desk.sees('Message: 1 done');
});
