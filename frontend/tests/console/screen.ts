import { expect, type Page } from '@playwright/test';
import type { Desk } from './desk';

export async function pair(page: Page, desk: Desk, address: string, code: string) {
  await page.goto(`${address}/screen`);
  await desk.fill({ Code: code });
  await desk.press('Pair');
  await expect(desk.button('English')).toBeVisible();
}

/** As a scanner and then a person would. */
export async function showCard(page: Page, card: string, pin: string) {
  await page.keyboard.type(`${card}\n`);
  await page.keyboard.type(`${pin}\n`, { delay: 60 });
}
