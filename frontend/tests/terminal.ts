import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import type { Problem, Session, Snapshot, Work } from '../src/bridge/types';
import { site } from './build';
import { installFake, type Change } from './fake';

export const SMALLEST = { width: 1024, height: 768 };
const LARGEST = { width: 3840, height: 2160 };

export function atHome(
  session: Partial<Session> = {},
  work: Partial<Work> = {},
): Partial<Snapshot> {
  const usual = { id: 7, name: 'Mira Holt', leftMs: 300_000, limitMs: 0, warning: false };
  return {
    view: 'home',
    session: {
      ...usual,
      guest: false,
      noticeMinutes: 0,
      evicted: false,
      extendedMs: 0,
      ...session,
    },
    work: { bar: false, desktop: false, windows: [], tiles: 0, files: true, ...work },
  };
}

/** The built page, with a fake in place of Go. */
class Terminal {
  constructor(private readonly page: Page) {}

  async open(start: Change = {}) {
    await this.page.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill({ path: join(site, pathname) });
    });
    await this.page.addInitScript(installFake, start);
    await this.page.goto('http://localhost/index.html');
    await expect(this.page.locator('h1')).toBeVisible();
  }

  field = (name: string) => this.page.getByRole('textbox', { name, exact: true });
  button = (name: string) => this.page.getByRole('button', { name, exact: true });

  push = (change: Change) => this.page.evaluate((c) => window.fake.push(c), change);

  fail = (method: string, failure?: Problem | 'silent') =>
    this.page.evaluate((f) => void (window.fake.failures[f.method] = f.failure), {
      method,
      failure,
    });

  /** The arguments of each call to `method` so far. */
  async calls(method: string) {
    const calls = await this.page.evaluate(() => window.fake.calls);
    return calls.filter(([name]) => name === method).map((call) => call.slice(1));
  }

  /** Types each text and then presses `key`. */
  async type(key: string, ...texts: string[]) {
    for (const text of texts) {
      await this.page.keyboard.type(text);
      await this.page.keyboard.press(key);
    }
  }

  /** Checks what is on screen. Set SCREENSHOTS to a folder to keep a picture of it. */
  async audit(name: string, sizes = [LARGEST, SMALLEST], { scrolls = false } = {}) {
    const { violations } = await new AxeBuilder({ page: this.page })
      .options({ preload: false, rules: { 'target-size': { enabled: true } } })
      .setLegacyMode()
      .analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(found, name).toEqual([]);

    const folder = process.env.SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`) });

    for (const size of sizes) {
      await this.page.setViewportSize(size);
      expect
        .soft(await this.page.evaluate(overflowing, scrolls), `${name} at ${size.width}`)
        .toEqual([]);
    }
  }
}

/** Only a view's main part may scroll, or with `scrolls` any part, and only up and down. */
function overflowing(scrolls: boolean): string[] {
  return [...document.querySelectorAll('html, main, dialog')]
    .filter(
      (box) =>
        box.scrollWidth > box.clientWidth ||
        (!scrolls && box.tagName !== 'MAIN' && box.scrollHeight > box.clientHeight),
    )
    .map((box) => box.tagName);
}

export const test = base.extend<{ terminal: Terminal }>({
  async terminal({ page }, use) {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(new Terminal(page));
    expect(errors).toEqual([]);
  },
});
