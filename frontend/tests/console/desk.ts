import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { demo, type Hub } from './hub';

const SIZES = {
  upright: { width: 768, height: 1024 },
  tablet: { width: 1024, height: 768 },
  desk: { width: 1366, height: 768 },
};

/** The console in a browser, as staff use it. */
export class Desk {
  constructor(private readonly page: Page) {}

  /** Within the dialog, if one is open. */
  private get front() {
    return this.page.locator('body:not(:has(dialog)), dialog');
  }

  field = (name: string) => this.front.getByLabel(name, { exact: true });
  button = (name: string) => this.front.getByRole('button', { name, exact: true });
  press = (name: string) => this.button(name).click();
  choose = (name: string, label: string) => this.field(name).selectOption({ label });
  sees = (words: string | RegExp) => expect(this.front.getByText(words).first()).toBeVisible();
  card = (name: string) => this.page.locator(`li > button:has(bdi:text-is("${name}"))`);
  row = (name: string) => this.page.getByRole('row').filter({ hasText: name });

  async fill(values: Record<string, string>) {
    for (const [name, value] of Object.entries(values)) await this.field(name).fill(value);
  }

  async signIn(account: string, password: string) {
    await this.fill({ Account: account, Password: password });
    await this.press('Sign in');
    await expect(this.button('Sign out')).toBeVisible();
  }

  async open(title: string) {
    await this.page.getByRole('link', { name: title, exact: true }).click();
    await expect(this.page.locator('h1')).toHaveText(title);
  }

  async download(button: string): Promise<string> {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    return readFile(await file.path(), 'utf8');
  }

  /** Checks what is on screen at each size. Set SCREENSHOTS to a folder to keep pictures of it. */
  async audit(name: string) {
    const { violations } = await new AxeBuilder({ page: this.page })
      .options({
        preload: false,
        resultTypes: ['violations'],
        rules: { 'target-size': { enabled: true } },
      })
      .setLegacyMode()
      .analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(found, name).toEqual([]);

    const folder = process.env.SCREENSHOTS;
    for (const [kind, size] of Object.entries(SIZES)) {
      await this.page.setViewportSize(size);
      expect.soft(await this.page.evaluate(tooWide), `${name} on ${kind}`).toEqual([]);
      if (folder) await this.page.screenshot({ path: join(folder, `${name}-${kind}.png`) });
    }
  }
}

function tooWide(): string[] {
  return [...document.querySelectorAll('html, main, dialog')]
    .filter((box) => box.scrollWidth > box.clientWidth)
    .map((box) => box.tagName);
}

/** `desk` has opened nothing yet. `admin` is the same desk, signed in to a demo that all tests share. */
export const test = base.extend<{ desk: Desk; admin: Desk }, { hub: Hub }>({
  hub: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const hub = await demo();
      await use(hub);
      await hub.stop();
    },
    { scope: 'worker' },
  ],
  async desk({ page }, use) {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (line) => /Security Policy/.test(line.text()) && errors.push(line.text()));
    await use(new Desk(page));
    expect(errors).toEqual([]);
  },
  async admin({ page, desk, hub }, use) {
    const data = { account: 'admin', password: hub.password };
    await expect(await page.request.post(`${hub.address}/api/v1/session`, { data })).toBeOK();
    await page.goto(hub.address);
    await use(desk);
  },
});
