// In Chromium, a bundled page and its worker load catalogs over HTTP under `default-src 'self'`.
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { launch } from '../../scripts/browser.ts';
import { bundle } from './support/bundle.ts';
import { bsdCat } from './support/layouts.ts';
import { MSG } from './support/samples.ts';
import { site } from './support/site.ts';

const po = (charset, bytes) =>
  Buffer.from(`msgid ""\nmsgstr "charset=${charset}\\n"\nmsgid "file"\nmsgstr "${bytes}"\n`, 'latin1');

const POLISH = `msgid ""
msgstr "Content-Type: text/plain; charset=ISO-8859-2\\n"
"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;\\n"
msgid "file"
msgid_plural "files"
msgstr[0] "du\xbfy plik"
msgstr[1] "du\xbfe pliki"
msgstr[2] "du\xbfych plik\xf3w"
`;

const CATALOGS = {
  '/locale/de_AT/app': (response) => response.writeHead(404).end(),
  '/locale/de/app': Buffer.from(`\ufeff${MSG}`, 'utf16le'),
  '/locale/fr/app': bsdCat({ '2 1': 'Ouvrir…' }),
  '/locale/pl/app': Buffer.from(POLISH, 'latin1'),
  '/locale/ja/app': po('EUC-JP', '\xc9\xbd\xa1\xc1'),
  '/locale/ko/app': po('EUC-KR', '\xc6\xc4\xc0\xcf'),
  '/locale/zh_TW/app': po('BIG5', '\xb3\\\xa5\\'),
};

const browser = await launch({ webgpu: false });
afterAll(() => browser.close());

async function visit(program, files = {}) {
  const built = await bundle(join(import.meta.dirname, 'page', program));
  const scripts = Object.fromEntries(built.map(({ fileName, code, source }) => [`/${fileName}`, code ?? source]));
  // The inline script is there to be blocked, which shows that the policy holds.
  const html = '<!doctype html><script>window.inlineRan = true</script><script type="module" src="/main.js"></script>';
  const server = await site({ ...scripts, ...files }, html);
  const page = await browser.newPage();
  try {
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    await page.goto(server.url);
    await Promise.race([failed, page.waitForFunction(() => 'results' in globalThis, null, { timeout: 120_000 })]);
    expect(await page.evaluate('window.inlineRan')).toBeUndefined();
    return { results: await page.evaluate('results'), asked: server.asked };
  } finally {
    await page.close();
    server.close();
  }
}

test('catalogs load, past a 404 and past the page that stands in for a missing file', async () => {
  const { results, asked } = await visit('main.ts', CATALOGS);
  const expected = {
    'de_AT.UTF-8': 'Öffnen',
    'fr-CA': 'Ouvrir…',
    pl: 'duże pliki',
    ja: '表〜',
    ko: '파일',
    zh_TW: '許功',
    it: expect.stringContaining('Tried: /locale/it/app (HTML)'),
  };
  expect(results.inPage).toEqual(expected);
  expect(results.inWorker).toEqual(expected);
  expect(results.violations.filter((blocked) => blocked !== 'inline')).toEqual([]);
  const german = ['de_AT.UTF-8', 'de_AT', 'de'].map((name) => `/locale/${name}/app`);
  expect(asked.filter((path) => path.startsWith('/locale/de'))).toEqual([...german, ...german]);
});

test('configure downloads the one language that it is asked for', async () => {
  const { results, asked } = await visit('errors.ts');
  expect(results).toEqual([expect.stringContaining('the sizes 2 and 3'), expect.stringContaining('サイズ 2 と 3')]);
  expect(asked.flatMap((path) => /\/(de|es|fr|ja|zh)-/.exec(path)?.[1] ?? [])).toEqual(['ja']);
});
