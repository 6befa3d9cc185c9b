// What each reduction keeps while it goes through its terms, and how two such states become one.
import { DTYPES, type DType, isFloat } from '../operators/dtype.ts';
import { isLabelled, type Term } from './program.ts';
import { arithmeticOf, SIGN } from './text.ts';

export interface Fold {
  /** The WGSL type of the state. */
  readonly type: string;
  /** The state of no terms. */
  readonly empty: string;
  /** Whether the order of combining changes the result, so that it should be that of a tree. */
  readonly rounds: boolean;
  /** The state of one term, from names. */
  of(word: string, label: string): string;
  combine(a: string, b: string): string;
  /** The value, and then the label if there is one. */
  words(state: string): string[];
}

const BETTER = `fn better(a: vec2u, b: vec2u) -> vec2u {
  return select(a, b, (b.x > a.x) | ((b.x == a.x) & (b.y < a.y)));
}`;

/** As below, with keys of two words. */
function doubleExtreme(term: Term): Fold {
  const flip = term.reduction.endsWith('min') ? '~0u' : '0u';
  const keyOf = (word: string): string => `f64_rank(${word}, ${flip}, ${isLabelled(term)})`;
  const wordOf = (state: string): string => `f64_of_key(${state}.xy ^ vec2u(${flip}))`;
  if (!isLabelled(term)) {
    const combine = (a: string, b: string): string => `u64_max(${a}, ${b})`;
    return { type: 'vec2u', empty: 'vec2u()', rounds: false, of: keyOf, combine, words: (state) => [wordOf(state)] };
  }
  return {
    type: 'vec3u',
    empty: 'vec3u(0, 0, ~0u)',
    rounds: false,
    of: (word, label) => `vec3u(${keyOf(word)}, ${label})`,
    combine: (a, b) => `f64_better(${a}, ${b})`,
    words: (state) => [wordOf(state), `${state}.z`],
  };
}

export function foldOf(term: Term, dtype: DType, helpers: Map<string, string>): Fold {
  const { reduction } = term;
  if (reduction === 'sum' || reduction === 'prod') {
    const { type, zero, one, fromWord, toWord, add, mul } = arithmeticOf(dtype);
    return {
      type,
      empty: reduction === 'sum' ? zero : one,
      rounds: isFloat(dtype),
      of: fromWord,
      combine: (a, b) => `(${(reduction === 'sum' ? add : mul)(a, b)})`,
      words: (state) => [toWord(state)],
    };
  }
  if (dtype === 'float64') return doubleExtreme(term);

  // Values become unsigned keys of which the greatest wins, so that no float is compared, NaN least of all.
  const flip = reduction.endsWith('min') ? '~' : '';
  const { kind } = DTYPES[dtype];
  const biased = (word: string): string => (kind === 'signed' ? `(${word} ^ ${SIGN})` : word);
  const keyOf = (word: string): string => {
    if (kind !== 'float') return flip + biased(word);
    const negative = `${word} ${isLabelled(term) ? '>' : '>='} ${SIGN}`;
    return `select(${flip}select(${word} | ${SIGN}, ~${word}, ${negative}), ~0u, (${word} & ~${SIGN}) > 0x7f800000)`;
  };
  const wordOf = (key: string): string =>
    kind === 'float'
      ? `select(~(${flip}${key}), ${flip}${key} ^ ${SIGN}, ${flip}${key} >= ${SIGN})`
      : biased(flip + key);
  if (!isLabelled(term)) {
    const combine = (a: string, b: string): string => `max(${a}, ${b})`;
    return { type: 'u32', empty: '0u', rounds: false, of: keyOf, combine, words: (state) => [wordOf(state)] };
  }
  helpers.set('better', BETTER);
  return {
    type: 'vec2u',
    empty: 'vec2u(0, ~0u)',
    rounds: false,
    of: (word, label) => `vec2u(${keyOf(word)}, ${label})`,
    combine: (a, b) => `better(${a}, ${b})`,
    words: (state) => [wordOf(`${state}.x`), `${state}.y`],
  };
}
