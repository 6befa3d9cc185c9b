// The default `load` in Node: files on disk, and URLs of a server that the test runs.
import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Messages } from 'valarray/i18n';
import { afterAll, expect, test } from 'vitest';
import { site } from './support/site.ts';

const TOO_MANY = 64 * 2 ** 20 + 1;
const folder = mkdtempSync(join(tmpdir(), 'valarray-my files é-'));
mkdirSync(join(folder, 'de_AT'));
writeFileSync(join(folder, 'de'), '1 Hallo');

const server = await site({
  '/de_AT.UTF-8': (response) => response.writeHead(404).end('1 no'),
  '/de': '1 Hallo',
  '/fr': (response) => response.writeHead(503).end('1 no'),
  '/announced': (response) => response.writeHead(200, { 'Content-Length': TOO_MANY }).write('1'),
  '/packed': (response) =>
    response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync(Buffer.alloc(TOO_MANY))),
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

async function read(paths, name, locale) {
  const messages = new Messages({ paths });
  const catalog = await messages.open(name, locale);
  return catalog < 0 ? messages.lastError : messages.get(catalog, 1, 1, '');
}

test.each([
  ['an absolute path', folder],
  ['a relative path', relative('.', folder)],
  ['a file URL', pathToFileURL(folder).href.replaceAll('%', '%%')],
  ['an HTTP URL', server.url],
])('%s, past what is missing and what is no file', async (_, base) => {
  expect(await read([`${base}/de/below/%L`, `${base}/%L`], 'app', 'de_AT.UTF-8')).toBe('Hallo');
});

test('a path as the name', async () => {
  expect(await read(undefined, join(folder, 'de'), 'C')).toBe('Hallo');
});

test("a server's failure is listed with its path", async () => {
  expect((await read([`${server.url}/%L`], 'app', 'fr')).message).toContain('/fr (HTTP 503)');
});

test('too large a file is refused: on disk, by its announced length, and as it unpacks', async () => {
  writeFileSync(join(folder, 'large'), '');
  truncateSync(join(folder, 'large'), 2 ** 32);
  for (const path of [join(folder, 'large'), `${server.url}/announced`, `${server.url}/packed`]) {
    expect(await read(undefined, path, 'de'), path).toMatchObject({ code: 'TOO_LARGE' });
  }
});
