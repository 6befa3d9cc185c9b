// What a user's bundler makes of the installed package.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { calcTexts } from '../../src/i18n/texts/calc.ts';
import * as library from '../../src/index.ts';
import { installedProject, succeed } from './project.ts';

const MAX_BYTES = 40_000;

const project = installedProject();

/** The minified code that loads with `source`, and the package's modules in it. Lazy chunks are not part of it. */
async function bundle(source) {
  const input = join(project.root, 'entry.js');
  writeFileSync(input, source);
  const { output } = await build({
    root: project.root,
    configFile: false,
    logLevel: 'error',
    build: {
      modulePreload: false,
      rolldownOptions: { input, preserveEntrySignatures: 'strict', output: { entryFileNames: 'entry.js' } },
    },
  });
  const loaded = new Set(['entry.js']);
  const chunkOf = (name) => output.find(({ fileName }) => fileName === name);
  for (const name of loaded) for (const imported of chunkOf(name).imports) loaded.add(imported);
  const chunks = [...loaded].map(chunkOf);
  const modules = chunks
    .flatMap((chunk) => Object.entries(chunk.modules))
    .flatMap(([path, { renderedLength }]) => (renderedLength > 0 ? path.split('/valarray/dist/').slice(1) : []));
  const bytes = chunks.reduce((total, { code }) => total + gzipSync(code, { level: 9 }).length, 0);
  return { code: chunks.map(({ code }) => code).join('\n'), modules, bytes };
}

const everythingBut = (...left) =>
  `export { ${Object.keys(library).filter((name) => !left.includes(name))} } from 'valarray';`;

test(`the array entry point is at most ${MAX_BYTES} bytes, minified and gzipped`, async ({ annotate }) => {
  const { bytes, modules } = await bundle(everythingBut());
  await annotate(`${bytes} bytes`);
  expect(modules).toEqual(expect.arrayContaining(['gpu/backend.js', 'calc/parse.js']));
  expect(bytes).toBeLessThanOrEqual(MAX_BYTES);
});

test.each([
  ['calc', /^calc\/|texts\/calc/],
  ['draw', /^draw\/|^gpu\/present|texts\/draw/],
])('%s is bundled only when it is used', async (name, own) => {
  const partsIn = async (source) => (await bundle(source)).modules.filter((module) => own.test(module));
  expect(await partsIn(`export { ${name} } from 'valarray';`)).not.toEqual([]);
  expect(await partsIn(everythingBut(name))).toEqual([]);
});

test('the translations and the messages facet load only when a locale is set', async () => {
  const { code, modules } = await bundle(everythingBut());
  expect(code).toContain(calcTexts.calcNoArray[1]);
  expect(modules.filter((module) => /^i18n\/(?:translations|formats|messages)/.test(module))).toEqual([]);
});

test('valarray/i18n brings no array code', async () => {
  const { modules } = await bundle("export * from 'valarray/i18n';");
  expect(new Set(modules.map((module) => module.split('/')[0]))).toEqual(new Set(['i18n']));
});

test('a bundle that imports only Valarray still has its operators, views and Scalars', async () => {
  await bundle(`import { Valarray } from 'valarray';
    const a = Valarray.of(1, 2, 3);
    a.view([true, false, true]).addAssign(1);
    a.view([2, 1]).mul(2).sum().add(1).then(console.log);`);
  expect(await succeed(project.root, process.execPath, 'dist/entry.js')).toBe('13\n');
});
