// The two sample catalogs, and the messages that any form of them must give.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { opened } from './catalogs.ts';
import type { Query } from './tools.ts';

const sample = (name: string): string => readFileSync(join(import.meta.dirname, '../samples', name), 'utf8');
export const PO = sample('app.po');
export const MSG = sample('app.msg');

/** The text itself stands for a message that is not there. */
export const PO_MESSAGES: [Query, string][] = [
  [{ text: 'Open' }, 'Öffnen'],
  [{ text: 'Open', context: 'state' }, 'Geöffnet'],
  [{ text: 'Open', context: '' }, 'Offen'],
  [{ text: 'Open', context: 'other' }, 'Open'],
  [{ text: 'Open', count: 2 }, 'Öffnen'],
  [{ text: '%d file' }, '%d Datei'],
  [{ text: '%d file', count: 0 }, '%d Dateien, also keine'],
  [{ text: '%d file', count: 1 }, '%d Datei'],
  [{ text: '%d file', count: 2 }, '%d Dateien'],
  [{ text: '%d files' }, '%d files'],
  [{ text: 'one block', context: 'disk', count: 7 }, 'Blöcke'],
  [{ text: 'one block', count: 7 }, 'one block'],
  [{ text: 'Two\nlines' }, 'Zwei große\nZeilen'],
  [{ text: 'Escapes' }, '\t"a" \\ AB # kein Kommentar '],
  [{ text: 'Café' }, 'Kaffeehaus'],
  [{ text: 'Guess' }, 'Guess'],
  [{ text: 'Untranslated' }, 'Untranslated'],
  [{ text: 'Obsolete' }, 'Obsolete'],
  [{ text: 'Last' }, 'Schluß'],
];

export const MSG_MESSAGES = {
  '1 1': 'Vor dem ersten Satz',
  '2 1': 'Öffnen',
  '2 2': ' eingerückt',
  '2 3': 'nach einem Tabulator',
  '2 4': 'Zwei große\nZeilen',
  '2 5': '\t\v\b\r\f \\ A0 $ kein Kommentar',
  '2 7': '"nicht zitiert"',
  '5 1': 'mit Rand  ',
  '5 2': '',
  '5 3': 'ein "Zitat"',
  '5 4': 'ohne Anführung',
  '5 40': '"Schluß"',
};

/** Every set up to 7 with every number up to 49. */
export const IDS = Array.from({ length: 400 }, (_, i) => [Math.floor(i / 50), i % 50]);

export async function poMessagesOf(file: string | Uint8Array, locale?: string): Promise<[Query, string][]> {
  const { byText } = await opened(file, locale);
  return PO_MESSAGES.map(([query]) => [query, byText(query)]);
}

export async function msgMessagesOf(file: string | Uint8Array, locale?: string): Promise<Record<string, string>> {
  const { byNumber } = await opened(file, locale);
  const all = IDS.map(([set, id]) => [`${set} ${id}`, byNumber(set, id)]);
  return Object.fromEntries(all.filter(([, text]) => text !== 'missing'));
}
