// The one place that decides how a file's bytes become text. It refuses rather than guesses.
import { catalogFailure, show } from '../catalog-errors.ts';
import type { CatalogFile } from './catalog.ts';
import { type Charset, charsetNamed, UTF_8 } from './charsets.ts';

export interface Encoding {
  readonly charset: Charset;
  /** Whether the file or the locale named it. If not, it is UTF-8 for want of anything better. */
  readonly isNamed: boolean;
}

export function namedEncoding(name: string, where: string): Encoding {
  const charset = charsetNamed(name);
  if (!charset) throw catalogFailure('catalogCharset', { where, charset: show(name) });
  return { charset, isNamed: true };
}

/** The declared encoding; else UTF-8, unless the text is not UTF-8 and the locale has a codeset. */
export function chooseEncoding(file: CatalogFile, declared: string | undefined, isUtf8: () => boolean): Encoding {
  // CHARSET is a template's blank. And a declaration that could be read byte by byte is not in UTF-16.
  if (declared && !/^(?:charset$|utf-?16)/i.test(declared)) return namedEncoding(declared, file.path);
  const encoding = file.codeset && !isUtf8() ? namedEncoding(file.codeset, file.path) : undefined;
  return encoding && encoding.charset.encoding !== 'utf-8' ? encoding : { charset: UTF_8, isNamed: false };
}

export function undecodable({ charset, isNamed }: Encoding, where: string): Error {
  return catalogFailure(isNamed ? 'catalogEncodingWrong' : 'catalogEncodingUnknown', { where, charset: charset.name });
}

/** Decodes the strings of a compiled catalog, which share one encoding. `entries` may be run through to find it. */
export function decoderFor(
  file: CatalogFile,
  declared: string | undefined,
  entries: Iterable<{ readonly text: Uint8Array }>,
): (bytes: Uint8Array) => string {
  const encoding = chooseEncoding(file, declared, () => {
    for (const { text } of entries) if (UTF_8.decode(text) === undefined) return false;
    return true;
  });
  return (bytes) => {
    const text = encoding.charset.decode(bytes);
    if (text === undefined) throw undecodable(encoding, file.path);
    return text;
  };
}
