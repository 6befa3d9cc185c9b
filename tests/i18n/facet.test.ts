// The facet's own behaviour, as C++ and the manual describe it.
import * as i18n from 'valarray/i18n';
import { hasFacet, Locale, Messages, MessagesByName, useFacet, ValarrayError } from 'valarray/i18n';
import { describe, expect, test } from 'vitest';

const FILES = {
  'de/app': '1 Hallo\n',
  'fr/app': '1 Bonjour\n',
  'de/shop': 'msgid "item"\nmsgid_plural "items"\nmsgstr[0] "Ding"\nmsgstr[1] "Dinge"\n',
};
const options = { paths: ['%l/%N'], load: async (path) => FILES[path] && new TextEncoder().encode(FILES[path]) };
const hello = (messages, catalog) => messages.get(catalog, 1, 1, 'Hello');
const withCode = (code) => expect.objectContaining({ name: 'ValarrayError', code });

test('valarray/i18n exports these names and no other', () => {
  const names = ['Locale', 'Messages', 'MessagesByName', 'ValarrayError', 'hasFacet', 'useFacet'];
  expect(Object.keys(i18n).sort()).toEqual(names);
});

describe('get', () => {
  test('gives the default for a missing message, and for a closed, invalid or foreign catalog', async () => {
    const [messages, other] = [new Messages(options), new Messages(options)];
    const [german, foreign] = [await messages.open('app', 'de'), await other.open('app', 'de')];
    expect(hello(messages, german)).toBe('Hallo');
    expect([messages.get(german, 1, 2, 'a'), messages.get(german, 2, 1, 'b')]).toEqual(['a', 'b']);
    for (const catalog of [-1, 1e9, Number.NaN, undefined, foreign]) expect(hello(messages, catalog)).toBe('Hello');
    messages.close(german);
    messages.close(german);
    messages.close(-1);
    expect(hello(messages, await messages.open('app', 'fr'))).toBe('Bonjour');
    expect(hello(messages, german)).toBe('Hello');
  });

  test('of two opens of one file, each closes by itself', async () => {
    const messages = new Messages({ ...options, locale: 'de' });
    const [first, second] = await Promise.all([messages.open('app'), messages.open('app')]);
    messages.close(first);
    expect([hello(messages, first), hello(messages, second)]).toEqual(['Hello', 'Hallo']);
  });

  test("finds neither the header nor an object's own property names", async () => {
    const messages = new Messages({ load: () => Buffer.from('msgid ""\nmsgstr "Language: de\\n"') });
    const catalog = await messages.open('app');
    expect(catalog).toBeGreaterThanOrEqual(0);
    for (const text of ['', '__proto__', 'constructor']) expect(messages.get(catalog, 0, 0, text)).toBe(text);
  });

  test('getPlural takes any whole count, and falls back on English', async () => {
    const messages = new Messages(options);
    const forms = (catalog) => [1, 0, -1, -2, 1n, 1e21].map((n) => messages.getPlural(catalog, 'item', 'items', n));
    expect(forms(await messages.open('shop', 'de')).join(' ')).toBe('Ding Dinge Ding Dinge Ding Dinge');
    for (const catalog of [-1, await messages.open('app', 'de')]) {
      expect(forms(catalog).join(' ')).toBe('item items item items item items');
      expect(messages.getInContext(catalog, 'menu', 'item')).toBe('item');
    }
    for (const n of [1.5, Number.NaN, '1']) {
      expect(() => messages.getPlural(-1, 'a', 'b', n)).toThrow(withCode('BAD_ARGUMENT'));
    }
  });
});

describe('open', () => {
  const throwing = (error) => ({
    load() {
      throw error;
    },
  });

  test.each([
    [options, 'app', 'it_IT', 'Tried: it/app'],
    [options, undefined, 'de', 'undefined cannot be a catalog name'],
    [options, 'app', 7, '7 is not a locale name'],
    [options, 'app', null, 'null is not a locale name'],
    [throwing(new Error('offline')), 'app', 'de', 'app (offline)'],
    [throwing(undefined), 'app', 'de', 'app (undefined)'],
    [{ load: () => '1 text' }, 'app', 'de', 'load(path) must be Uint8Array'],
  ])('gives a negative number and says why (%#)', async (options, name, locale, reason) => {
    const messages = new Messages(options);
    expect(await messages.open(name, locale)).toBeLessThan(0);
    expect(messages.lastError).toBeInstanceOf(ValarrayError);
    expect(messages.lastError.message).toContain(reason);
  });

  test('a success clears lastError', async () => {
    const messages = new Messages(options);
    await messages.open('none', 'de');
    await messages.open('app', 'de');
    expect(messages.lastError).toBeUndefined();
  });

  test('of several opens at once, a success does not clear the reason for a failure', async () => {
    const messages = new Messages(options);
    const catalogs = await Promise.all(['..', 'app'].map((name) => messages.open(name, 'de')));
    expect(catalogs.map((catalog) => hello(messages, catalog))).toEqual(['Hello', 'Hallo']);
    expect(messages.lastError.message).toContain('".."');
  });

  test('takes an ArrayBuffer or any view of one, and keeps no hold on it', async () => {
    const padded = new TextEncoder().encode('xx1 Hallo\nxx');
    for (const bytes of [padded.buffer.slice(2, -2), new DataView(padded.buffer, 2, 8)]) {
      const messages = new Messages({ load: () => bytes });
      const catalog = await messages.open('app');
      new Uint8Array(bytes.buffer ?? bytes).fill(0);
      expect(hello(messages, catalog)).toBe('Hallo');
    }
  });
});

test.each(
  [null, ['%N'], { paths: '%N' }, { paths: [1] }, { load: 1 }, { refs: -1 }, { locale: 'a/b' }].map((o) => [o]),
)('the options %j are refused', (options) => {
  expect(() => new Messages(options)).toThrow(withCode('BAD_ARGUMENT'));
});

describe('a subclass', () => {
  test('sees open, get and close through the protected methods', async () => {
    const calls = [];
    class Loud extends Messages {
      doOpen(...all) {
        calls.push(['open', ...all]);
        return super.doOpen(...all);
      }
      doGet(...all) {
        return super.doGet(...all).toUpperCase();
      }
      doClose(catalog) {
        calls.push(['close', catalog]);
        super.doClose(catalog);
      }
    }
    const messages = new Loud(options);
    const catalog = await messages.open('app', 'de');
    expect(hello(messages, catalog)).toBe('HALLO');
    messages.dispose();
    expect(calls).toEqual([
      ['open', 'app', 'de'],
      ['close', catalog],
    ]);
    expect(Loud.id).toBe(Messages.id);
  });

  test('may keep catalogs of its own, and its failures never reject', async () => {
    const cause = new RangeError('no database');
    class Own extends Messages {
      doOpen(name) {
        if (name === 'throws') throw cause;
        return name === 'app' ? 7 : -2;
      }
    }
    const messages = new Own();
    expect(await messages.open('app')).toBe(7);
    expect([await messages.open('other'), messages.lastError]).toEqual([-2, withCode('BAD_ARGUMENT')]);
    expect([await messages.open('throws'), messages.lastError.cause]).toEqual([-1, cause]);
  });
});

describe('Locale', () => {
  test('always holds a facet of its own name', () => {
    const locale = new Locale('de_DE.UTF-8');
    expect(`${locale}`).toBe('de_DE.UTF-8');
    expect(useFacet(locale, Messages)).toBeInstanceOf(MessagesByName);
    expect(useFacet(new Locale(locale), Messages)).toBe(useFacet(locale, Messages));
  });

  test('hasFacet and useFacet go by class', () => {
    class Special extends Messages {}
    const [plain, special] = [new Locale('de'), new Locale('de', new Special())];
    expect([hasFacet(plain, Messages), hasFacet(plain, Special)]).toEqual([true, false]);
    expect([hasFacet(special, Messages), hasFacet(special, Special)]).toEqual([true, true]);
    for (const call of [() => useFacet(plain, Special), () => useFacet('de', Messages), () => new Locale('de', {})]) {
      expect(call).toThrow(withCode('BAD_ARGUMENT'));
    }
    plain.dispose();
    expect(hasFacet(plain, Messages)).toBe(false);
    expect(() => useFacet(plain, Messages)).toThrow(withCode('DISPOSED'));
  });

  test.each([
    [0, 'Hello'],
    [1, 'Bonjour'],
  ])('with refs %i, after the last locale has gone, the catalog gives %j', async (refs, expected) => {
    const facet = new MessagesByName('fr', { ...options, refs });
    const first = new Locale('fr', facet);
    const second = new Locale(first);
    const catalog = await facet.open('app');
    first.dispose();
    first.dispose();
    expect(hello(facet, catalog)).toBe('Bonjour');
    second[Symbol.dispose]();
    expect(hello(facet, catalog)).toBe(expected);
    facet[Symbol.dispose]();
    expect(hello(facet, catalog)).toBe('Hello');
    expect(new MessagesByName('fr', refs).refs).toBe(refs);
  });
});
