// The texts of the messages facet. They stay out of the main table, so the array entry point does not carry them.
import type { Texts } from './text.ts';

export const catalogTexts = {
  catalogNotFound: ['BAD_ARGUMENT', 'open: found no catalog {name}. Check the name and the paths. Tried: {tried}'],
  catalogName: [
    'BAD_ARGUMENT',
    'open: {name} cannot be a catalog name. Use a plain name without / \\ : ? # or %, and put folders in "paths".',
  ],
  catalogLocale: ['BAD_ARGUMENT', '{name} is not a locale name. Use one such as "de", "de-DE" or "de_DE.UTF-8".'],
  catalogOption: ['BAD_ARGUMENT', '{operation}: {name} must be {expected}, but it is {value}.'],
  catalogTemplate: [
    'BAD_ARGUMENT',
    'Messages: the template {template} has a placeholder in its host. Move the placeholder into the path.',
  ],
  catalogCount: ['BAD_ARGUMENT', 'getPlural: the count is {count}. Plural rules need a whole number, so round it.'],
  catalogNoFacet: ['BAD_ARGUMENT', 'useFacet: the locale {locale} holds no {facet}. Ask hasFacet first.'],
  catalogLocaleDisposed: ['DISPOSED', 'The locale {locale} has been disposed. Make a new Locale.'],
  catalogFailed: ['BAD_ARGUMENT', 'open: {name} could not be opened: {cause}'],
  catalogTooLarge: ['TOO_LARGE', 'open: {where}: the file is larger than the limit of {limit} MiB. Split the catalog.'],
  catalogEmpty: ['SYNTAX', 'open: {where}: the file is empty. Export the catalog again.'],
  catalogFormat: ['SYNTAX', 'open: {where}: this is not a .msg, .cat, .po or .mo catalog. Check the path.'],
  catalogMacOs: ['SYNTAX', 'open: {where}: this is a macOS .cat file, which is not supported. Open its .msg source.'],
  catalogRevision: [
    'SYNTAX',
    'open: {where}: revision {revision} of the .mo format is unknown. Open the .po source instead.',
  ],
  catalogDamaged: [
    'SYNTAX',
    'open: {where}: the file is cut short or damaged at byte {offset} of {size}. Compile or copy it again.',
  ],
  catalogCharset: ['SYNTAX', 'open: {where}: the encoding {charset} is not supported. Save the file as UTF-8.'],
  catalogEncodingUnknown: [
    'SYNTAX',
    'open: {where}: the encoding cannot be known: none is declared, and the text is not UTF-8. Save the file as UTF-8, or name the encoding in the file or in the locale, as in "de_DE.ISO-8859-1".',
  ],
  catalogEncodingWrong: [
    'SYNTAX',
    'open: {where}: the text is not in the declared encoding, {charset}. Save the file as UTF-8 and declare that.',
  ],
  catalogNul: ['SYNTAX', 'open: {where}: the text has a NUL byte. Remove it, or save the whole file as UTF-8.'],
  catalogUnexpected: ['SYNTAX', 'open: {where}: expected {expected}, but found {found}.'],
  catalogUnfinished: ['SYNTAX', 'open: {where}: expected {expected}, but the file ends. It may have been cut short.'],
  catalogQuote: ['SYNTAX', 'open: {where}: a quote is not closed. Close it, or put a backslash before it.'],
  catalogEscape: ['SYNTAX', 'open: {where}: {sequence} is not an escape sequence. Write a backslash as two.'],
  catalogContinuation: [
    'SYNTAX',
    'open: {where}: a blank follows the backslash that would continue the line. Remove one or the other.',
  ],
  catalogNumber: ['SYNTAX', 'open: {where}: {number} cannot number a set or a message. Use 1 to {limit}.'],
  catalogDuplicate: ['SYNTAX', 'open: {where}: {id} is defined twice. Remove one definition.'],
  catalogPlural: ['SYNTAX', 'open: {where}: cannot read the plural rule {rule}. Correct Plural-Forms in the header.'],
  catalogPluralTooLarge: [
    'TOO_LARGE',
    'open: {where}: the plural rule is longer than {length} characters or nested more than {depth} deep. Simplify it.',
  ],
} as const satisfies Texts;
