// Runs each example of the manual as a module of its own, with a fresh copy of the library.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Browser } from 'playwright';
import { afterAll, expect, test, vi } from 'vitest';
import { callInPage, launch, ROOT, type Site, serve } from '../../scripts/browser.ts';
import { examplesOf, instrument, PAGES, read } from './markdown.ts';

// Inside the checkout, so that an example can import its packages.
mkdirSync(join(ROOT, 'out'), { recursive: true });
const folder = mkdtempSync(join(ROOT, 'out', 'examples-'));
let files = 0;
let site: Site | undefined;
let browser: Browser | undefined;

afterAll(async () => {
  await browser?.close();
  await site?.close();
  rmSync(folder, { recursive: true });
});

async function runInNode(file) {
  vi.resetModules();
  return (await import(file)).results();
}

async function runInBrowser(file) {
  site ??= await serve();
  browser ??= await launch();
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  try {
    await page.goto(`${site.url}blank.html`);
    await page.setContent('<canvas></canvas>');
    const results = await callInPage(page, `/${relative(ROOT, file)}`, 'results');
    expect(errors).toEqual([]);
    return results;
  } finally {
    await page.close();
  }
}

async function check({ code, browser }) {
  const { module, claims } = instrument(code);
  const file = join(folder, `${files++}.ts`);
  writeFileSync(file, module);
  const results = await (browser ? runInBrowser : runInNode)(file);
  for (const { line, actual, expected } of results) expect(actual, line).toEqual(expected);
  expect(new Set(results.map(({ claim }) => claim)).size, 'lines with "// =>" that ran').toBe(claims);
}

test.each([false, true])('a wrong example fails (in the browser: %s)', async (browser) => {
  await check({ code: 'const a = [1 + 1]; // => [2]\nInt8Array.of(a[0]); // => Int8Array.of(2)', browser });
  await expect(check({ code: '1 + 1; // => 3', browser })).rejects.toThrow('1 + 1');
  await expect(check({ code: 'if (false) {\n1; // => 1\n}', browser })).rejects.toThrow('that ran');
  await expect(check({ code: 'await Promise.reject(new Error("late"));', browser })).rejects.toThrow('late');
});

test('the README has an example', () => {
  expect(examplesOf(read('README.md'))).not.toEqual([]);
});

for (const page of PAGES) {
  for (const example of examplesOf(read(page))) test(`${page}:${example.line}`, () => check(example));
}
