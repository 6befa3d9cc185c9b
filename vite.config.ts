import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { alias, browserFlags, privateCache } from './scripts/browser.ts';
import { findBrowser } from './scripts/setup/find-browser.js';

export default defineConfig({
  resolve: { alias },
  cacheDir: privateCache('vitest'),
  // A dependency that Vite discovers late reloads the page in the middle of a test.
  optimizeDeps: { noDiscovery: true, include: ['fast-check'] },
  server: { watch: null, hmr: false },
  test: {
    watch: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'node', include: ['tests/**/*.test.ts'], exclude: ['**/*.browser.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['tests/**/*.browser.test.ts', 'tests/conformance/**/*.test.ts'],
          fileParallelism: false,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            connectTimeout: 300_000,
            provider: playwright({ launchOptions: { executablePath: findBrowser(), args: browserFlags(true) } }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
