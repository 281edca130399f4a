import { defineConfig } from '@playwright/test';
import tests from '../../playwright.console.config';

export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: 'tour.ts',
  outputDir: '../../test-results/tour',
  retries: 0,
});
