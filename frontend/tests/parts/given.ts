import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Desk } from '../console/desk';

export function given(name: string): string {
  const value = process.env[`PART_${name}`];
  if (!value) throw new Error(`PART_${name} is not set: run make e2e or make tour-hub`);
  return value;
}

export const picture = (page: Page, name: string) =>
  page.screenshot({ path: join(given('PICTURES'), `${name}.png`), animations: 'disabled' });

export async function openConsole(page: Page, desk: Desk) {
  await page.goto(given('CONSOLE'));
  await desk.signIn('admin', given('PASSWORD'));
}
