// Seeded random programs that C++ defines the result of. A program is a list of statements; a statement, an
// expression, a single value, a condition and a selector are each a list that starts with a word.
//
// Float programs stay well conditioned, so that one tight bound serves them all: a factor, a divisor, a condition and
// the argument of a steep function come from the inputs, which are never written to.
import {
  COMPARISONS,
  COMPOUND,
  iota,
  isFloat,
  isSigned,
  limitsOf,
  NUMERIC,
  positionsOf,
  tabulate,
} from '../support/model.ts';
import { Random } from '../support/random.ts';

const WRITTEN = [0, 1, 2];
const INPUTS = [3, 4];
const STATEMENTS = 5;

const number = (value) => ['number', value];
const plus = (operand, value) => ['singleRight', 'add', operand, number(value)];
const times = (operand, value) => ['singleRight', 'mul', operand, number(value)];
const bits = (operand, mask) => ['singleRight', 'bitAnd', operand, number(mask)];

class Generator {
  readonly #random: Random;
  readonly #dtype: string;
  readonly #float: boolean;
  readonly #sizes: number[] = [];

  constructor(seed: number, dtype: string) {
    this.#random = new Random(seed);
    this.#dtype = dtype;
    this.#float = isFloat(dtype);
  }

  #any<T>(...choices: (() => T)[]): T {
    return this.#random.pick(choices)();
  }

  #size(): number {
    return this.#random.integer(1, this.#random.pick([8, 70, 70, 300, 2500]));
  }

  /** Floats are sixty-fourths in [-1.5, 1.5]. Small integers make comparisons go both ways. */
  #value(): number {
    if (this.#float) return this.#random.integer(-96, 96) / 64;
    const [least, greatest] = limitsOf(this.#dtype);
    return this.#random.oneIn(2) ? this.#random.integer(least, greatest) : this.#random.integer(Math.max(least, -4), 4);
  }

  #list(size) {
    return ['list', tabulate(size, () => this.#value())];
  }

  /** `size` of `length` elements. Only a selector for reading may name one twice. */
  #selector(length, size, forReading) {
    const random = this.#random;
    const fits = size <= length;
    const indices = () => [
      random.pick(['indices', 'indexArray']),
      forReading ? random.integers(size, 0, length - 1) : random.shuffled(iota(length)).slice(0, size),
    ];
    const slice = () => {
      const stride = random.integer(1, size === 1 ? 3 : Math.floor((length - 1) / (size - 1)));
      return ['slice', random.integer(0, length - 1 - (size - 1) * stride), size, stride];
    };
    const gslice = () => {
      for (let attempt = 0; attempt < 20; attempt++) {
        const sizes = [size];
        while (sizes.length < 4 && !random.oneIn(3)) {
          const whole = sizes.pop();
          const factor = random.pick(iota(whole + 1).filter((divisor) => whole % divisor === 0));
          sizes.push(factor, whole / factor);
        }
        const strides = sizes.map((extent) => random.integer(1, Math.ceil(length / extent)));
        const positions = positionsOf(0, sizes, strides);
        const room = length - 1 - positions.at(-1);
        if (room >= 0 && (forReading || new Set(positions).size === size))
          return ['gslice', random.integer(0, room), sizes, strides];
      }
      return indices();
    };
    return fits ? this.#any(slice, gslice, indices) : this.#any(gslice, indices);
  }

  /** A mask that selects `size` elements, and may be shorter than its array. */
  #flags(length, size) {
    const flags = iota(this.#random.oneIn(3) ? this.#random.integer(size, length) : length).map((index) =>
      Number(index < size),
    );
    return [this.#random.pick(['flags', 'boolArray']), this.#random.shuffled(flags)];
  }

  #variable(size, choices) {
    const index = this.#random.pick(choices);
    const length = this.#sizes[index];
    const whole = ['variable', index];
    return length === size && !this.#random.oneIn(4) ? whole : ['read', whole, this.#selector(length, size, true)];
  }

  #input(size) {
    return this.#variable(size, INPUTS);
  }

  #single(depth) {
    if (depth === 0 || !this.#random.oneIn(4)) return number(this.#value());
    return this.#reduction(this.#expression(this.#random.pick(this.#sizes), depth - 1));
  }

  #reduction(operand) {
    return [this.#random.pick(['min', 'max', this.#float ? 'mean' : 'sum']), operand];
  }

  #operator() {
    return this.#random.pick(this.#float ? COMPOUND.slice(0, 4) : COMPOUND);
  }

  /** A right side for which the operator is defined: no zero divisor, no overflowing quotient, no shift past 31. */
  #rightSide(name, size, depth) {
    if (this.#float && name === 'mul') return this.#input(size);
    if (this.#float && name === 'div') return plus(this.#input(size), this.#random.pick([-2.5, 2.5]));
    const operand = this.#expression(size, depth);
    if (name === 'shl' || name === 'shr') return bits(operand, this.#random.pick([7, 31]));
    if (name !== 'div' && name !== 'mod') return operand;
    return plus(bits(operand, 15), isSigned(this.#dtype) && this.#random.oneIn(2) ? -17 : 1);
  }

  #rightSingle(name, depth) {
    if (name === 'shl' || name === 'shr') return number(this.#random.integer(0, 31));
    if (name === 'div' || name === 'mod') return number(this.#random.pick([2, 3, 7, isSigned(this.#dtype) ? -5 : 100]));
    return this.#single(this.#float && name === 'mul' ? 0 : depth);
  }

  #function(size, depth) {
    const random = this.#random;
    const signed = isSigned(this.#dtype) ? ['abs'] : [];
    const gentle = ['pos', 'neg', ...signed, ...(this.#float ? ['sin', 'cos', 'atan', 'tanh'] : ['bitNot'])];
    if (!this.#float || random.oneIn(3)) return ['unary', random.pick(gentle), this.#expression(size, depth)];
    const input = this.#input(size);
    return this.#any(
      () => ['unary', random.pick(['acos', 'asin', 'tan', 'exp', 'sinh', 'cosh']), times(input, 0.625)],
      () => ['unary', random.pick(['log', 'log10', 'sqrt']), plus(input, 2)],
      () => ['binary', random.pick(['pow', 'atan2']), plus(input, 2), this.#input(size)],
    );
  }

  #expression(size, depth) {
    const random = this.#random;
    if (depth === 0) {
      if (!random.oneIn(6)) return this.#variable(size, [...WRITTEN, ...INPUTS]);
      return this.#any(
        () => this.#list(size),
        () => ['zeros', size],
        () => ['full', size, this.#single(0)],
      );
    }
    const name = this.#operator();
    const inner = () => this.#expression(size, depth - 1);
    const binary = () => ['binary', name, inner(), this.#rightSide(name, size, depth - 1)];
    const longer = size + random.integer(0, size);
    return this.#any(
      binary,
      binary,
      () => ['singleRight', name, inner(), this.#rightSingle(name, depth)],
      () => ['singleLeft', name, this.#single(depth), this.#rightSide(name, size, depth - 1)],
      () => this.#function(size, depth - 1),
      () => this.#function(size, depth - 1),
      () => [
        random.pick(['shift', 'cshift']),
        random.integer(-1, 1) * random.integer(1, random.pick([5, 2 * size])),
        inner(),
      ],
      () =>
        random.oneIn(3)
          ? ['halve', inner()]
          : ['read', this.#expression(longer, depth - 1), this.#selector(longer, size, true)],
    );
  }

  #condition(size, depth = 1) {
    const name = this.#random.pick(COMPARISONS);
    const operand = () => (this.#float ? this.#input(size) : this.#expression(size, 0));
    if (depth > 0 && this.#random.oneIn(3)) {
      const kind = this.#random.pick(['not', 'both', 'either']);
      return [kind, ...tabulate(kind === 'not' ? 1 : 2, () => this.#condition(size, 0))];
    }
    return this.#random.oneIn(2)
      ? ['compare', name, operand(), operand()]
      : ['compareSingle', name, operand(), this.#single(0)];
  }

  #viewWrite(target, name) {
    const length = this.#sizes[target];
    const size = this.#random.integer(1, length);
    const selector = this.#random.oneIn(4) ? this.#flags(length, size) : this.#selector(length, size, false);
    const throughMask = () => ['read', this.#rightSide(name, length, 0), this.#flags(length, size)];
    return this.#any(
      () => ['writeView', target, name, selector, this.#rightSide(name, size, 1)],
      () => ['writeView', target, name, selector, this.#rightSide(name, size, 0)],
      () => ['writeView', target, name, selector, throughMask()],
      () => ['writeViewSingle', target, name, selector, this.#rightSingle(name, 1)],
      () => ['writeViewSingle', target, name, ['mask', this.#condition(length)], this.#rightSingle(name, 1)],
      () => ['writeAlike', target, name, ['mask', this.#condition(length)], this.#rightSide(name, length, 0)],
    );
  }

  #statement() {
    const random = this.#random;
    const sizes = this.#sizes;
    const target = random.pick(WRITTEN);
    const size = sizes[target];
    const name = random.oneIn(4) ? 'assign' : this.#operator();
    if (random.oneIn(2)) return this.#viewWrite(target, name);
    const resized = (statement, newSize) => {
      sizes[target] = newSize;
      return statement;
    };
    const [other, newSize] = [random.pick(WRITTEN), this.#size()];
    const whole = () => ['write', target, name, this.#rightSide(name, size, 2)];
    return this.#any(
      whole,
      whole,
      whole,
      () => resized(['write', target, 'assign', this.#expression(newSize, 2)], newSize),
      () => ['writeSingle', target, name, this.#rightSingle(name, 1)],
      () => ['set', target, random.integer(0, size - 1), this.#single(1)],
      () => {
        if (random.oneIn(2)) return resized(['resize', target, newSize, this.#single(0)], newSize);
        [sizes[target], sizes[other]] = [sizes[other], size];
        return ['swap', target, other];
      },
      () => ['print', ['read', ['variable', target], ['mask', this.#condition(size)]]],
      () => ['printSingle', this.#reduction(this.#expression(size, 1))],
    );
  }

  statements() {
    const common = this.#size();
    const start = [...WRITTEN, ...INPUTS].map((index) => {
      this.#sizes[index] = this.#random.oneIn(5) ? this.#size() : common;
      return ['write', index, 'assign', this.#list(this.#sizes[index])];
    });
    if (this.#float) start.push(['write', 0, 'add', this.#function(this.#sizes[0], 0)]);
    return [
      ...start,
      ...tabulate(STATEMENTS, () => this.#statement()),
      ...WRITTEN.map((index) => ['print', ['variable', index]]),
    ];
  }
}

/** float32 and int32, which people use most, come up more often. */
const DTYPES = [...NUMERIC, 'float32', 'float32', 'int32'];

export function generateProgram(seed: number) {
  const dtype = DTYPES[seed % DTYPES.length];
  return { seed, dtype, statements: new Generator(seed, dtype).statements() };
}
