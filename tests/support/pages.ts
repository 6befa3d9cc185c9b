import { afterAll, beforeAll } from 'vitest';
import { type LaunchOptions, launch, serve } from '../../scripts/browser.ts';

/** Starts one browser for a file's tests. The function that it gives lends a new page, where the library starts afresh. */
export function freshPages(options?: LaunchOptions) {
  let site: Awaited<ReturnType<typeof serve>>;
  let browser: Awaited<ReturnType<typeof launch>>;
  beforeAll(async () => {
    site = await serve();
    browser = await launch(options);
  });
  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });
  return async (use) => {
    const page = await browser.newPage();
    try {
      await page.goto(`${site.url}blank.html`);
      return await use(page);
    } finally {
      await page.close();
    }
  };
}
