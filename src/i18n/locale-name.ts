// POSIX and BCP 47 locale names, and the ever less exact names that a search for a catalog goes through.
import { catalogFailure, show } from './catalog-errors.ts';
import { environment } from './host.ts';

/** A POSIX or BCP 47 name, an `Intl.Locale`, or a `Locale`. The empty name stands for the user's own locale. */
export type LocaleLike = string | Intl.Locale | { readonly name: string };

export interface LocaleParts {
  readonly name: string;
  readonly language: string;
  readonly territory: string;
  readonly codeset: string;
}

// Nothing that this admits can leave a folder or a host.
const NAME = /^([a-z]{1,8}(?:[-_][a-z\d]{1,8})*)(?:\.(\w[\w-]*))?(@\w[\w-]*)?$/i;
const LONGEST_NAME = 255;
const TERRITORY = /^(?:[a-z]{2}|\d{3})$/i;

const isName = (name: unknown): name is string =>
  typeof name === 'string' && name.length <= LONGEST_NAME && NAME.test(name);

function userLocale(): string {
  const posix = environment('LC_ALL') ?? environment('LC_MESSAGES') ?? environment('LANG');
  return [posix, globalThis.navigator?.language].find(isName) ?? Intl.DateTimeFormat().resolvedOptions().locale;
}

/** The checked name of a locale. */
export function localeName(locale: LocaleLike): string {
  const name = typeof locale === 'string' ? locale : locale instanceof Intl.Locale ? locale.baseName : locale?.name;
  if (name === '') return userLocale();
  if (!isName(name)) throw catalogFailure('catalogLocale', { name: show(name ?? locale) });
  return name;
}

function inUsualCase(subtag: string, index: number): string {
  if (index === 0) return subtag === 'C' || subtag === 'POSIX' ? subtag : subtag.toLowerCase();
  if (TERRITORY.test(subtag)) return subtag.toUpperCase();
  return subtag.length === 4 ? subtag[0].toUpperCase() + subtag.slice(1).toLowerCase() : subtag;
}

/** From the most exact to the bare language: `de_DE.UTF-8`, `de_DE`, `de`; or `de-DE`, `de_DE`, `de`. */
export function fallbacks(locale: LocaleLike): LocaleParts[] {
  const [, tag, codeset = '', modifier = ''] = NAME.exec(localeName(locale)) as RegExpExecArray;
  const withoutExtensions = tag.replace(/[-_]\w[-_].*/, '');
  const subtags = withoutExtensions.split(/[-_]/).map(inUsualCase);
  const territoryOf = (parts: string[]): string => parts.slice(1).find((part) => TERRITORY.test(part)) ?? '';
  const language = subtags[0];

  const stems = subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped));
  // POSIX folders have no script: zh-Hant-TW is kept under zh_TW.
  if (territoryOf(subtags)) stems.splice(-1, 0, [language, territoryOf(subtags)]);

  const found = new Map<string, LocaleParts>();
  for (const suffix of [modifier, '']) {
    for (const stem of stems) {
      for (const set of stem === stems[0] ? [codeset, ''] : ['']) {
        for (const separator of tag.includes('-') ? '-_' : '_') {
          const name = stem.join(separator) + (set && `.${set}`) + suffix;
          found.set(name, { name, language, territory: territoryOf(stem), codeset: set });
        }
      }
    }
  }
  return [...found.values()];
}
