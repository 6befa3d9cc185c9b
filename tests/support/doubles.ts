// Seeded pairs of doubles, of which most are hard for some basic operation.
import { Random } from './random.ts';

const double = new Float64Array(1);
const words = new Uint32Array(double.buffer);

export const SPECIAL = [
  ...[0, 5e-324, 2 ** -1022 - 5e-324, 2 ** -1022, 2 ** -150, 2 ** -149, 2 ** -126, 0.5 - 2 ** -54, 0.5, 1, 1.5, 2.5, 3],
  ...[2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 52 - 0.5, 2 ** 52, 2 ** 53, 2 ** 128 - 2 ** 103, 2 ** 1023],
  ...[Number.MAX_VALUE, Infinity, Number.NaN],
].flatMap((value) => [value, -value]);

/** The double that lies `steps` places further from zero. */
function moved(value: number, steps: number): number {
  double[0] = value;
  const low = words[0] + steps;
  words[0] = low;
  words[1] += Math.floor(low / 2 ** 32);
  return double[0];
}

class Operands extends Random {
  word = () => this.integer(0, 2 ** 32 - 1);
  sign = () => 1 - 2 * this.integer(0, 1);
  nudged = (value) => moved(value, this.integer(-2, 2));

  /** Long runs of ones or zeros make ties and long carries. */
  patterned(): number {
    const run = () => -1 << this.integer(0, 31);
    const choice = this.integer(0, 6);
    if (choice < 2) return -choice;
    if (choice === 2) return 1 << this.integer(0, 31);
    if (choice === 3) return run() ^ run();
    return choice === 4 ? ~(run() ^ run()) : choice === 5 ? this.word() & run() : this.word();
  }

  withExponent(biased: number): number {
    words[0] = this.patterned();
    words[1] = (this.integer(0, 1) << 31) | (Math.min(Math.max(biased, 0), 2047) << 20) | (this.patterned() >>> 12);
    return double[0];
  }

  any(): number {
    words[0] = this.word();
    words[1] = this.word();
    return double[0];
  }

  ordinary = () => this.sign() * (1 + this.word() * 2 ** -32 + this.word() * 2 ** -64) * 2 ** this.integer(-30, 30);
  edge = () => (this.oneIn(2) ? this.integer(-54, 3) : this.integer(2044, 2047));

  pair(): [number, number] {
    const exponent = this.integer(0, 2046);
    const a = this.withExponent(exponent);
    const b = this.ordinary();
    switch (this.integer(0, 13)) {
      case 0:
        return [this.any(), this.any()];
      case 1:
        return [this.ordinary(), b];
      case 2: // Sums that tie, or that lose all but a few bits of one term.
        return [a, this.withExponent(exponent + this.integer(-56, 56))];
      case 3: // Cancellation.
        return [a, this.sign() * moved(a, this.sign() * 2 ** this.integer(0, 31))];
      case 4:
        return [this.withExponent(this.edge()), this.withExponent(this.edge())];
      case 5: // Products at the ends of the range.
        return [a, this.withExponent(this.edge() + 1023 - exponent)];
      case 6: // Quotients there.
        return [a, this.withExponent(exponent + 1023 - this.edge())];
      case 7: // Quotients that are exact, or nearly.
        return [this.nudged(Math.fround(b) * Math.fround(a % 1e9)), Math.fround(b)];
      case 8: // Quotients next to a tie.
        return [this.nudged(b + b * (2 * this.integer(0, 99) + 1) * 2 ** -53), b];
      case 9: // Roots that are exact, or nearly.
        return [this.nudged(Math.fround(b) ** 2 * 4 ** this.integer(-560, 480)), b];
      case 10: // Roots next to a tie.
        return [b * moved(b, 1), this.withExponent(1023)];
      case 11: // Whole numbers and halves.
        return [this.nudged((this.sign() * Math.floor(2 ** (this.word() / 2 ** 26))) / 2), b];
      case 12: // Ties of float32, and the ends of its range.
        return [this.withExponent(this.pick([this.integer(870, 900), this.integer(1149, 1152), 1023])), b];
      default:
        return this.oneIn(2) ? [this.pick(SPECIAL), a] : [a, this.pick(SPECIAL)];
    }
  }
}

/** The first pairs are all those of special values. */
export function operandPairs(count: number, seed: number): [Float64Array, Float64Array] {
  const operands = new Operands(seed);
  const [left, right] = [new Float64Array(count), new Float64Array(count)];
  const { length } = SPECIAL;
  for (let at = 0; at < count; at++)
    [left[at], right[at]] =
      at < length ** 2 ? [SPECIAL[at % length], SPECIAL[Math.floor(at / length)]] : operands.pair();
  return [left, right];
}
