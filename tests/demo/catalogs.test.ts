import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Messages } from 'valarray/i18n';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../../demo/ui/language.ts';
import { ROOT } from '../../scripts/browser.ts';

const demo = join(ROOT, 'demo');
const read = (path) => readFileSync(join(demo, path), 'utf8');
const captured = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]).sort();
const sources = readdirSync(demo, { recursive: true }).filter((name) => name.endsWith('.ts'));
const texts = [...new Set(sources.flatMap((name) => captured(read(name), /\bt\(\s*'([^']+)'/g)))].sort();

test.each(Object.keys(LANGUAGES).filter((name) => name !== 'en'))(
  'the %s catalog has every text of the page, no other, and the same placeholders',
  async (language) => {
    expect(captured(read(`public/locale/${language}/demo.po`), /^msgid "(.+)"$/gm)).toEqual(texts);
    const messages = new Messages({ paths: [join(demo, 'public/locale/%l/%N.po')] });
    const catalog = await messages.open('demo', language);
    const untranslated = texts.filter((text) => messages.get(catalog, 0, 0, text) === text);
    expect(untranslated).toEqual(language === 'de' ? ['Benchmark'] : []);
    for (const text of texts) {
      expect(captured(messages.get(catalog, 0, 0, text), /\{(\w+)\}/g), text).toEqual(captured(text, /\{(\w+)\}/g));
    }
  },
);
