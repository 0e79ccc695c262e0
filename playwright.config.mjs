import { defineConfig } from '@playwright/test';
import { ensureBrowser } from './scripts/setup.mjs';

export default defineConfig({
  testDir: 'tests',
  testMatch: ['browser/**/*.spec.ts', 'node/**/*.spec.ts'],
  // One test waits for its page while the other computes. The limits are long because no test measures speed.
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: ensureBrowser('chromium'), args: ['--disable-gpu', '--disable-quic'] },
  },
});
