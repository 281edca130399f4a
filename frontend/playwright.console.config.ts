import { defineConfig } from '@playwright/test';
import kiosk from './playwright.config';

/** These run against build/bin/carrel-hub, with the page that is inside it. */
export default defineConfig({
  testDir: 'tests/console',
  outputDir: 'test-results/console',
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 10_000 },
  workers: 1,
  // The demo's patrons come and go by chance, and about once in fifty runs at the terminal under test.
  retries: 1,
  use: { ...kiosk.use, viewport: { width: 1366, height: 768 }, actionTimeout: 15_000 },
});
