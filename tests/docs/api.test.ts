// The API reference names all that the package exports, and every member of its classes.
import { expect, test } from 'vitest';
import * as i18n from '../../src/i18n/index.ts';
import * as library from '../../src/index.ts';
import { namesInCode, read } from './markdown.ts';

const documented = namesInCode(read('docs/api.md'));
const missing = (names) => names.filter((name) => !documented.has(name));

/** Types leave no trace at run time, so they are read from the source. */
function exportedTypes(file) {
  const lists = [...read(file).matchAll(/^export (type )?\{([^}]*)\}/gm)];
  return lists.flatMap(([, allTypes, list]) =>
    list.split(',').flatMap((entry) => (allTypes || /\btype /.test(entry) ? (entry.match(/\w+(?=\s*$)/) ?? []) : [])),
  );
}

function membersOf(object) {
  if ([Object.prototype, Function.prototype].includes(object)) return [];
  const own = Object.getOwnPropertyNames(object).filter(
    (name) => !/^(?:constructor|prototype|length|name)$/.test(name),
  );
  return [...own, ...membersOf(Object.getPrototypeOf(object))];
}

test('a name counts only where it stands as code, outside the examples', () => {
  expect(namesInCode('sum `a.min(b)`\n```ts\nmax(`c`);\n```\n')).toEqual(new Set(['a', 'min', 'b']));
});

test.each([
  ['src/index.ts', library],
  ['src/i18n/index.ts', i18n],
])('every export of %s is in the reference', (file, module) => {
  const types = exportedTypes(file);
  expect(types).toContain('ErrorCode');
  expect(missing([...Object.keys(module), ...types])).toEqual([]);
});

const classes = Object.entries({ ...library, ...i18n }).filter(
  ([name]) => /^[A-Z]/.test(name) && name !== 'ValarrayError',
);

test.each(classes)('every member of %s is in the reference', (_, type) => {
  expect(missing([...membersOf(type), ...membersOf(type.prototype)])).toEqual([]);
});

test('every counter of stats() is in the reference', () => {
  expect(missing(Object.keys(library.stats()))).toEqual([]);
});

test('every command is in the guide to development', () => {
  const guide = read('docs/development.md');
  const commands = Object.keys(JSON.parse(read('package.json')).scripts).filter((name) => name !== 'prepare');
  expect(commands.filter((name) => !new RegExp(`\`npm (?:run )?${name}[ \`]`).test(guide))).toEqual([]);
});
