// gettext's .po sources. Like msgfmt it reads tokens, not lines, so blank lines and indentation mean nothing.
import { catalogFailure, show } from '../catalog-errors.ts';
import type { Catalog, CatalogFile } from './catalog.ts';
import { declaredCharset, gettextCatalog, messageKey } from './gettext.ts';
import { SourceText } from './source-text.ts';

const SPACE = /\s*/y;
const COMMENT = /#[^\n]*/y;
const KEYWORD = /(msgctxt|msgid_plural|msgid|msgstr)\b(?:[ \t]*\[[ \t]*(\d+)[ \t]*\])?/y;
const BYTE_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+))/y;
const HIGH_BYTE_FIRST = /"\\[23x]/y;
const ESCAPES: Record<string, string> = { a: '\x07', '\\': '\\', '"': '"', "'": "'", '?': '?' };

export interface PoEntry {
  readonly context: string | undefined;
  readonly id: string;
  readonly plural: string | undefined;
  readonly forms: string[];
  readonly isFuzzy: boolean;
  readonly offset: number;
}

export function* poEntries(source: SourceText): Generator<PoEntry> {
  const { text } = source;
  let at = 0;
  let flaggedFuzzy = false;

  function skipSpaceAndComments(): void {
    for (;;) {
      at += source.match(SPACE, at)?.[0].length ?? 0;
      const comment = source.match(COMMENT, at)?.[0];
      if (!comment) return;
      // The flags above an obsolete entry are its own.
      if (comment.startsWith('#~')) flaggedFuzzy = false;
      else if (comment.startsWith('#,') && /[\s,]fuzzy(?:[\s,]|$)/.test(comment)) flaggedFuzzy = true;
      at += comment.length;
    }
  }

  function strings(): string {
    if (text[at] !== '"') throw source.unexpected(at, '"…"');
    let [result, raw, start] = ['', '', at];
    while (text[at] === '"') {
      const end = source.scanTo('"', at + 1);
      if (text[end] !== '"') throw catalogFailure('catalogQuote', { where: source.where(at) });
      if (!raw) start = at;
      raw += text.slice(at + 1, end);
      at = end + 1;
      skipSpaceAndComments();
      // The escaped bytes of one character may go on in the next string.
      if (source.match(HIGH_BYTE_FIRST, at)) continue;
      result += unescaped(raw, start);
      raw = '';
    }
    return result;
  }

  function unescaped(raw: string, offset: number): string {
    return source.unescape(raw, offset, BYTE_ESCAPE, (character) => {
      if (character in ESCAPES) return ESCAPES[character];
      throw catalogFailure('catalogEscape', { where: source.where(offset), sequence: `\\${character}` });
    });
  }

  function optional(keyword: string): string | undefined {
    const found = source.match(KEYWORD, at);
    if (!found || keyword !== (found[2] ? `${found[1]}[${Number(found[2])}]` : found[1])) return undefined;
    at += found[0].length;
    skipSpaceAndComments();
    return strings();
  }

  function required(keyword: string): string {
    const value = optional(keyword);
    if (value === undefined) throw source.unexpected(at, keyword);
    return value;
  }

  skipSpaceAndComments();
  while (at < text.length) {
    const offset = at;
    const isFuzzy = flaggedFuzzy;
    flaggedFuzzy = false;
    const context = optional('msgctxt');
    const id = required('msgid');
    const plural = optional('msgid_plural');
    const forms = [required(plural === undefined ? 'msgstr' : 'msgstr[0]')];
    while (plural !== undefined && text.startsWith('msgstr', at)) forms.push(required(`msgstr[${forms.length}]`));
    yield { context, id, plural, forms, isFuzzy, offset };
  }
}

/** The header's text, found before the file can be decoded. */
function roughHeader(rough: string): string {
  const start = /^[ \t]*msgid[ \t]*""\s*msgstr/m.exec(rough);
  if (!start) return '';
  const rest = rough.slice(start.index + start[0].length);
  return rest.split(/\n[ \t]*(?:#|msg)/, 1)[0].replace(/"\s*"/g, '');
}

export function readPo(file: CatalogFile, rough: string): Catalog {
  const source = new SourceText(file, declaredCharset(roughHeader(rough)));
  const messages = new Map<string, string>();
  let headerOffset = 0;
  for (const { context, id, forms, isFuzzy, offset } of poEntries(source)) {
    const key = messageKey(id, context);
    // A fuzzy header is still the header.
    if (!forms[0] || (isFuzzy && key !== '')) continue;
    const translation = forms.join('\0');
    if ((messages.get(key) ?? translation) !== translation) {
      throw catalogFailure('catalogDuplicate', { where: source.where(offset), id: show(id) });
    }
    if (key === '') headerOffset = offset;
    messages.set(key, translation);
  }
  return gettextCatalog(messages, () => source.where(source.text.indexOf('Plural-Forms', headerOffset)));
}
