// The desk's part of `make tour-hub`. e2e/tour plays the terminal's, and sets the variables.
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { test } from './desk';

function given(name: string): string {
  const value = process.env[`TOUR_${name}`];
  if (!value) throw new Error(`TOUR_${name} is not set: run make tour-hub`);
  return value;
}

const picture = (page: Page, name: string) =>
  page.screenshot({ path: join(given('PICTURES'), `${name}.png`), animations: 'disabled' });

test.beforeEach(async ({ page, desk }) => {
  await page.goto(given('CONSOLE'));
  await desk.signIn('admin', given('PASSWORD'));
  await expect(desk.card(given('TERMINAL'))).toContainText('In use');
});

test('room', async ({ page, desk }) => {
  await picture(page, '3-room');
  await desk.card(given('TERMINAL')).click();
  await desk.sees(given('PATRON'));
  await picture(page, '4-terminal');
  await desk.press('Message');
  await desk.fill({ Message: given('MESSAGE') });
  await desk.press('Send');
  await desk.sees(`${given('TERMINAL')}: done`);
});

test('reports', async ({ page, desk }) => {
  await desk.card(given('TERMINAL')).click();
  await desk.press('End session');
  await desk.sees('1 session will end');
  await desk.press('End session');
  await expect(desk.card(given('TERMINAL'))).toContainText('Free');
  await desk.open('Reports');
  await expect(page.getByRole('table').first()).toBeAttached();
  await picture(page, '6-reports');
});
