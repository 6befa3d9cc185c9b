// Seeded arguments that cover the whole float range and crowd where a function is hard.
import { FLOAT32, type Floats, type Format } from './formats.ts';
import { FUNCTIONS, type FunctionName } from './functions.ts';
import { type Random, seeded } from './random.ts';

/** One array for each parameter. */
export type Inputs<A extends Floats = Float32Array> = A[];

const specialValues = ({ sizes }: Format): number[] => [...sizes, Infinity, NaN].flatMap((size) => [size, -size]);
export const SPECIAL_VALUES = specialValues(FLOAT32).map(Math.fround);

type Draw = (random: Random, name: FunctionName, format: Format) => number;

const share = (random: Random): number => random.integer(0, 2 ** 32 - 1) / 2 ** 32;
const between = (random: Random, from: number, to: number): number =>
  from + (to - from) * (share(random) + share(random) / 2 ** 32);
const eitherSign = (random: Random, size: number): number => (random.oneIn(2) ? size : -size);
const near = (random: Random, format: Format, value: number, floats: number): number =>
  eitherSign(random, format.moved(value, random.integer(-floats, floats)));

const anyBits: Draw = (random, _, format) => format.anyBits(random);
const usual: Draw = (random, name) => between(random, ...(FUNCTIONS[name].usual as readonly [number, number]));
const moderate: Draw = (random) => eitherSign(random, 2 ** between(random, -14, 14));
const hard: Draw = (random, name, format) =>
  ['sin', 'cos', 'tan'].includes(name) && !random.oneIn(4)
    ? near(random, format, (random.integer(1, 2 ** random.integer(...format.turnBits)) * Math.PI) / 2, 1)
    : near(random, format, random.pick(format.borders), 2 ** random.integer(0, 20));

const DRAWS = [anyBits, usual, moderate, hard];

/** Most pairs would overflow or underflow, so this aims at a result anywhere in the float range. */
function exponentFor(random: Random, { logRange }: Format, base: number): number {
  const exponent = between(random, ...logRange) / Math.log(Math.abs(base));
  return base < 0 ? Math.round(exponent) : exponent;
}

/** The inputs in one float type. */
export function inputsOf<A extends Floats>(format: Format<A>) {
  function from(name: FunctionName, count: number, draw: (place: number, earlier?: number) => number): Inputs<A> {
    const first = new format.array(count).map((_, place) => draw(place)) as A;
    if (FUNCTIONS[name].exact.length === 1) return [first];
    return [first, first.map((earlier, place) => draw(place, earlier)) as A];
  }

  return {
    /** Every special value, or every pair of them. */
    specialInputs(name: FunctionName): Inputs<A> {
      const values = specialValues(format);
      const { length } = values;
      return from(
        name,
        length ** FUNCTIONS[name].exact.length,
        (place, earlier) => values[earlier === undefined ? place % length : Math.floor(place / length)],
      );
    },
    /** A fifth of the inputs from each draw alone, so that common paths run by themselves, and a fifth from a mixture. */
    sampledInputs(name: FunctionName, count: number, seed: number): Inputs<A> {
      const random = seeded(seed);
      return from(name, count, (place, earlier) => {
        if (name === 'pow' && earlier !== undefined && random.oneIn(2)) return exponentFor(random, format, earlier);
        return (DRAWS[Math.floor((5 * place) / count)] ?? random.pick(DRAWS))(random, name, format);
      });
    },
    usualInputs(name: FunctionName, count: number, seed: number): Inputs<A> {
      const random = seeded(seed);
      return from(name, count, () => usual(random, name, format));
    },
  };
}

export const { specialInputs, sampledInputs, usualInputs } = inputsOf(FLOAT32);

const BATCH = 2 ** 20;

/** Splits a count of inputs into parts that are small enough to hold at once. */
export const batchesOf = (count: number): [seed: number, size: number][] =>
  Array.from({ length: Math.ceil(count / BATCH) }, (_, at) => [at * BATCH, Math.min(BATCH, count - at * BATCH)]);
