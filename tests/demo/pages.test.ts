// Builds the demo's static files, serves them under a folder, and drives every page with WebGPU and without.
import { join } from 'node:path';
import type { Browser } from 'playwright';
import { build, createServer, type PreviewServer, preview } from 'vite';
import { afterAll, beforeAll, describe, onTestFinished, test } from 'vitest';
import { launch, privateCache, ROOT } from '../../scripts/browser.ts';
import { benchmarkSuite } from './suites/benchmark.ts';
import { compareSuite } from './suites/compare.ts';
import { frameSuite } from './suites/frame.ts';
import { liveSuite } from './suites/live.ts';
import { viewsSuite } from './suites/views.ts';
import { eventually, look, visit } from './visitor.ts';

const config = {
  configFile: join(ROOT, 'demo/vite.config.ts'),
  logLevel: 'warn',
  build: { outDir: privateCache('demo') },
};
const address = { host: '127.0.0.1', port: 0 };
let site: PreviewServer;

beforeAll(async () => {
  await build(config);
  site = await preview({ ...config, base: '/some/folder/', preview: address });
});
afterAll(() => site?.close());

describe.each([
  ['on WebGPU', true],
  ['with no WebGPU', false],
])('%s', (_, webgpu) => {
  let browser: Browser;
  beforeAll(async () => {
    // With no WebGPU three.js draws with WebGL, which Chromium emulates only on request.
    browser = await launch({ webgpu, flags: ['--enable-unsafe-swiftshader'] });
  });
  afterAll(() => browser?.close());

  const open = (path, options) => visit(browser, site.resolvedUrls.local[0] + path, options);
  for (const suite of [frameSuite, liveSuite, viewsSuite, compareSuite, benchmarkSuite]) suite(open, webgpu);

  if (webgpu) {
    test('the development server serves it too', async () => {
      const server = await createServer({
        ...config,
        cacheDir: privateCache('dev'),
        server: { ...address, watch: null },
      });
      onTestFinished(() => server.close());
      await server.listen();
      const page = await visit(browser, `${server.resolvedUrls.local[0]}?lang=de#particles`);
      await page.getByRole('heading', { name: 'Teilchen' }).waitFor();
      await eventually(async () => (await look(page, '.stage')).colours).toBeGreaterThan(100);
    });
  }
});
