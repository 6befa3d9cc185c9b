// C++'s std::locale, as far as the messages facet needs it: a name, and a counted hold on one facet.
import { badOption, catalogFailure, show } from './catalog-errors.ts';
import { type LocaleLike, localeName } from './locale-name.ts';
import { Messages, MessagesByName } from './messages.ts';

type FacetClass<Facet> = abstract new (...parameters: never[]) => Facet;

const facets = new WeakMap<Locale, Messages>();
const holders = new WeakMap<Messages, number>();

function hold(facet: Messages, change: number): number {
  const count = (holders.get(facet) ?? 0) + change;
  holders.set(facet, count);
  return count;
}

function facetOf(locale: Locale): Messages {
  const facet = facets.get(locale);
  if (facet) return facet;
  throw catalogFailure('catalogLocaleDisposed', { locale: show(locale.name) });
}

export class Locale {
  readonly name: string;

  /** With no name, the user's locale. With no facet, it shares that of the `Locale` it copies, or gets a new one. */
  constructor(locale: LocaleLike = '', facet?: Messages) {
    if (facet !== undefined && !(facet instanceof Messages)) throw badOption('Locale', 'facet', 'Messages', facet);
    this.name = localeName(locale);
    const held = facet ?? (locale instanceof Locale ? facetOf(locale) : new MessagesByName(this.name));
    facets.set(this, held);
    hold(held, 1);
  }

  /** Lets go of the facet. The last locale to hold one with `refs` 0 closes its catalogs. */
  dispose(): void {
    const facet = facets.get(this);
    facets.delete(this);
    if (facet && hold(facet, -1) === 0 && facet.refs === 0) facet.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  toString(): string {
    return this.name;
  }
}

function checkArguments(operation: string, locale: Locale, type: FacetClass<unknown>): void {
  if (!(locale instanceof Locale)) throw badOption(operation, 'locale', 'Locale', locale);
  if (typeof type !== 'function') throw badOption(operation, 'type', 'typeof Messages', type);
}

/** Whether the locale's facet is of this class or a subclass. */
export function hasFacet(locale: Locale, type: FacetClass<unknown>): boolean {
  checkArguments('hasFacet', locale, type);
  return facets.get(locale) instanceof type;
}

/** The locale's facet. Where C++ throws `bad_cast`, this raises `BAD_ARGUMENT`. */
export function useFacet<Facet>(locale: Locale, type: FacetClass<Facet>): Facet {
  checkArguments('useFacet', locale, type);
  const facet = facetOf(locale);
  if (facet instanceof type) return facet;
  throw catalogFailure('catalogNoFacet', { locale: show(locale.name), facet: type.name });
}
