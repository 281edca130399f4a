import { expect } from '@playwright/test';
import { test } from '../console/desk';
import { pair, showCard } from '../console/screen';
import { given, picture } from './given';

test.beforeEach(({ page, desk }) => pair(page, desk, given('CONSOLE'), given('CODE')));

test('take a number', async ({ page, desk }) => {
  await showCard(page, given('CARD'), given('PIN'));
  await page.getByRole('button', { name: 'Join the queue' }).first().click();
  await desk.sees(/Your wait: about \d/);
  await picture(page, '8-number');
});

test('see the turn on the wall', async ({ page }) => {
  await expect(page.getByRole('listitem')).toHaveText(/^1\s*PC 1\s*until \d/);
  await expect(page.locator('body')).not.toContainText(given('PATRON'));
  await expect(page.locator('body')).not.toContainText(given('CARD').slice(-4));
  await picture(page, 'wall');
});

test('tour the wall', async ({ page }) => {
  await expect(page.getByRole('listitem').first()).toBeVisible();
  await picture(page, '9-wall');
});
