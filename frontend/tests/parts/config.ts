// What happens in a browser during the tests and tours of e2e/, which play the terminals.
import { defineConfig } from '@playwright/test';
import tests from '../../playwright.console.config';

export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: '*.part.ts',
  outputDir: `${process.env.PART_PICTURES}/browser`,
  retries: 0,
});
