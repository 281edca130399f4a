import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

const chromium = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')])
  .find((file) => existsSync(file));
if (!chromium) throw new Error('chromium is not on PATH: install the package of that name');

export default defineConfig({
  testDir: 'tests',
  workers: 2,
  testIgnore: 'console/**',
  globalSetup: './tests/build.ts',
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 10_000 },
  use: {
    viewport: { width: 1024, height: 768 },
    launchOptions: {
      executablePath: chromium,
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
    },
  },
});
