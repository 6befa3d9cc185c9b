// How the commands find a browser, on a machine that is only a folder of stand-in programs.
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/browser.ts';
import { run, temporaryFolder } from './project.ts';

const machines = temporaryFolder();

const APT_GET = 'echo "$*" >> "$PATH/apt.log"; if [ "$1" = install ]; then : > "$PATH/chromium"; fi';

async function setUp(programs, { uid = 0, env = {} } = {}) {
  const folder = mkdtempSync(join(machines, 'bin-'));
  for (const name of programs) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${name === 'apt-get' ? APT_GET : ''}\n`, { mode: 0o755 });
  }
  const script = `process.getuid = () => ${uid};
    process.argv = ['node', 'setup.js', 'browser'];
    await import('./scripts/setup.js');
    console.log((await import('./scripts/setup/find-browser.js')).findBrowser());`;
  const { status, stdout, stderr } = await run(ROOT, [process.execPath, '--input-type=module', '--eval', script], {
    PATH: folder,
    PLAYWRIGHT_BROWSERS_PATH: folder,
    PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD: '1',
    VALARRAY_BROWSER: '',
    ...env,
  });
  const log = join(folder, 'apt.log');
  const found = stdout.trim().split('\n').at(-1).replace(`${folder}/`, '');
  return { status, stderr, found, apt: existsSync(log) ? readFileSync(log, 'utf8') : '' };
}

// Elsewhere, browsers are also looked for outside the PATH.
describe.runIf(process.platform === 'linux')('finding a browser', () => {
  test('the setting comes first', async () => {
    const outcome = await setUp(['mine', 'chromium', 'apt-get'], { env: { VALARRAY_BROWSER: 'mine' } });
    expect(outcome).toMatchObject({ status: 0, found: 'mine', apt: '' });
  });

  test('an installed browser needs no installation', async () => {
    expect(await setUp(['google-chrome', 'apt-get'])).toMatchObject({ status: 0, found: 'google-chrome', apt: '' });
  });

  test("when Playwright's download fails, root gets Debian's package", async () => {
    let downloads = 0;
    const server = createServer((_, response) => {
      downloads++;
      response.writeHead(404).end();
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close());
    const host = `http://127.0.0.1:${server.address().port}`;
    const env = {
      PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD: '',
      PLAYWRIGHT_DOWNLOAD_HOST: host,
      PLAYWRIGHT_CHROMIUM_DOWNLOAD_HOST: host,
      no_proxy: '127.0.0.1',
      npm_config_no_proxy: '127.0.0.1',
    };
    const outcome = await setUp(['apt-get'], { env });
    expect(downloads).toBeGreaterThan(0);
    expect(outcome).toMatchObject({
      status: 0,
      found: 'chromium',
      apt: expect.stringMatching(/^install .* chromium$/m),
    });
  });

  test('any other user is told what to install', async () => {
    const outcome = await setUp(['apt-get'], { uid: 1000 });
    expect(outcome).toMatchObject({
      status: 1,
      apt: '',
      stderr: expect.stringMatching(/^No browser found\. Install .*\n$/),
    });
  });
});
