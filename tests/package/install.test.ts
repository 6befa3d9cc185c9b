// The installed package at work: in Node, on Vite's development server, and in a minified build.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from '../../scripts/browser.ts';
import { installedProject, succeed } from './project.ts';

const COMPUTED = {
  values: { sum: 4_500_000, formula: [38, 38, 54, 44], sine: Math.round(1e5 * Math.sin(4)), remainder: [4, 4, 2, 4] },
  message: 'Hallo',
  error: { ours: true, name: 'ValarrayError', code: 'SIZE_MISMATCH' },
  translated: true,
};
const LOCAL = { host: '127.0.0.1', port: 0 };
const STRICT = { 'Content-Security-Policy': "default-src 'self'" };

const browsers = new Map();
afterAll(() => Promise.all([...browsers.values()].map((browser) => browser.close())));

async function expectPageToCompute(server, webgpu) {
  onTestFinished(() => server.close());
  if (!browsers.has(webgpu)) browsers.set(webgpu, await launch({ webgpu }));
  const page = await browsers.get(webgpu).newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const response = await page.goto(server.resolvedUrls.local[0]);
  for (const place of ['inPage', 'inWorker']) {
    const outcome = await page.evaluate(`${place}('${webgpu ? 'gpu' : 'auto'}')`);
    expect(outcome, place).toEqual({ ...COMPUTED, onGpu: webgpu, pixels: [0, 0, 0, 255, 255, 255, 255, 255] });
  }
  await page.close();
  expect(errors).toEqual([]);
  return response;
}

describe.each(['npm pack', 'git'])('installed from %s', (source) => {
  const project = installedProject(source);
  const config = () => ({ root: project.root, configFile: false, logLevel: 'error' });

  test('it brings no other package, and only its build', () => {
    const modules = join(project.root, 'node_modules');
    expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['valarray']);
    expect(readdirSync(join(modules, 'valarray')).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  });

  test('it computes in Node, which then exits', async () => {
    const script = `import { compute } from './compute.js'; console.log(JSON.stringify(await compute('auto')));`;
    const output = await succeed(project.root, process.execPath, '--input-type=module', '--eval', script);
    expect(JSON.parse(output)).toEqual({ ...COMPUTED, onGpu: false });
  });

  test("it computes in a page and a worker on Vite's development server", async () => {
    const server = await createServer({ ...config(), server: LOCAL });
    await expectPageToCompute(await server.listen(), true);
  });

  // Both sources hold the same files, so one of them is enough from here on.
  if (source === 'git') return;

  test.each([true, false])("it computes minified, under default-src 'self' (WebGPU: %s)", async (webgpu) => {
    await build({ ...config(), build: { minify: true } });
    const server = await preview({ ...config(), preview: { ...LOCAL, headers: STRICT } });
    const response = await expectPageToCompute(server, webgpu);
    expect(response.headers()['content-security-policy']).toBe("default-src 'self'");
  });
});
