import type { Page } from '@playwright/test';
import { type Desk, installDesk } from './fake-staff';
import { deskData } from './fake-staff-data';
import { atHome, test as base } from './terminal';

export const inStaffArea = (warning = false) => ({
  ...atHome({ name: '', warning }),
  view: 'staff' as const,
  work: null,
});

/** Changes what the fake desk answers. */
export const setDesk = (page: Page, change: Partial<Desk['state']>) =>
  page.evaluate((next) => void Object.assign(window.desk?.state ?? {}, next), change);

export const test = base.extend({
  async page({ page }, use) {
    await page.addInitScript(installDesk, deskData);
    await use(page);
  },
});
