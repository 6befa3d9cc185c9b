// Imports between the source's folders point one way. Biome finds the cycles within a folder.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/browser.ts';

const MAY_IMPORT = {
  i18n: [],
  graph: ['i18n'],
  shaders: ['i18n', 'graph'],
  gpu: ['i18n', 'graph', 'shaders'],
  'cpu-fallback': ['i18n', 'graph'],
  runtime: ['i18n', 'graph', 'gpu', 'cpu-fallback'],
  array: ['i18n', 'graph', 'runtime'],
  calc: ['i18n', 'graph', 'array'],
  draw: ['i18n', 'graph', 'shaders', 'gpu', 'runtime', 'array'],
};

const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' }).filter(
  (file) => file.endsWith('.ts') && file.includes(sep),
);
const folderOf = (file) => file.split(sep)[0];

function importsOf(file) {
  const code = readFileSync(join(ROOT, 'src', file), 'utf8');
  return [...code.matchAll(/(?:^(?:import|export|\})[^'\n]*from |^import |\bimport\()'([^']+)'/gm)].map(([, to]) => to);
}

test('every folder has a rule', () => {
  expect(new Set(sources.map(folderOf))).toEqual(new Set(Object.keys(MAY_IMPORT)));
});

test.each(Object.entries(MAY_IMPORT))('%s imports no package, and only from %j', (folder, allowed) => {
  const imports = sources
    .filter((file) => folderOf(file) === folder)
    .flatMap((file) => importsOf(file).map((to) => ({ file, to })));
  const forbidden = imports.filter(
    ({ file, to }) => !to.startsWith('.') || ![folder, ...allowed].includes(folderOf(join(dirname(file), to))),
  );
  expect(imports).not.toEqual([]);
  expect(forbidden).toEqual([]);
});
