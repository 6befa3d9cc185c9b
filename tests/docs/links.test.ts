import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/browser.ts';
import { anchorsOf, linksOf, PAGES, read } from './markdown.ts';

function brokenLinks(page, markdown) {
  return linksOf(markdown).filter((link) => {
    const [path, anchor] = decodeURI(link).split('#');
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor && target.endsWith('.md') && !anchorsOf(read(target)).includes(anchor);
  });
}

test('a missing file or heading is noticed', () => {
  const markdown = '[a](api.md#calc) [b](gone.md) [c](api.md#gone) <img src="gone.png"> `x[0](y)`';
  expect(brokenLinks('docs/development.md', markdown)).toEqual(['gone.md', 'api.md#gone', 'gone.png']);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  expect(brokenLinks(page, read(page))).toEqual([]);
});

test('the README links to every page', () => {
  const linked = linksOf(read('README.md')).map((link) => join(link.split('#')[0]));
  expect(PAGES.slice(1).filter((page) => !linked.includes(page))).toEqual([]);
});
