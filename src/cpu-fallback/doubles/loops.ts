// The interpreter's loop for each 64-bit primitive. Those that work on bits go through pairs of words, the low one
// first, since JavaScript may change the bits of a NaN.
import { DOUBLE_PRIMITIVES, type DoublePrimitive } from '../../operators/doubles/builder.ts';
import type { Words } from '../../operators/dtype.ts';
import type { Block } from '../block.ts';
import type { Loop } from '../javascript/loops.ts';
import type { Step } from '../steps.ts';

// biome-ignore format: a table reads best with one entry to a line
const ON_NUMBERS = {
  dadd(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] + b[i]; },
  dsub(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] - b[i]; },
  dmul(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] * b[i]; },
  ddiv(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] / b[i]; },
  dsqrt(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i]); },
  dfloor(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.floor(a[i]); },
  dceil(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.ceil(a[i]); },
  dtrunc(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.trunc(a[i]); },
  dmin(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]); },
  dmax(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]); },
  deq(n, out, a, b) { for (let i = 0; i < n; i++) out[2 * i] = out[2 * i + 1] = a[i] === b[i] ? -1 : 0; },
  dlt(n, out, a, b) { for (let i = 0; i < n; i++) out[2 * i] = out[2 * i + 1] = a[i] < b[i] ? -1 : 0; },
  dle(n, out, a, b) { for (let i = 0; i < n; i++) out[2 * i] = out[2 * i + 1] = a[i] <= b[i] ? -1 : 0; },
  promote(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[i]; },
  demote(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[i]; },
  dfromSigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[i]; },
  dfromUnsigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[i] >>> 0; },
  dtoSigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.min(Math.max(a[i], -(2 ** 31)), 2 ** 31 - 1); },
  dtoUnsigned(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.min(Math.max(a[i], 0), 2 ** 32 - 1); },
} satisfies Partial<Record<DoublePrimitive, Loop>>;

const isBelow = (a: number, b: number): boolean => a >>> 0 < b >>> 0;

function shiftRight(n: number, out: Words, a: Words, by: number, signed: boolean): void {
  for (let i = 0; i < 2 * n; i += 2) {
    const high = signed ? a[i + 1] >> by : a[i + 1] >>> by;
    out[i] = by < 32 ? (a[i] >>> by) | (a[i + 1] << (32 - by)) : high;
    out[i + 1] = by < 32 ? high : signed ? a[i + 1] >> 31 : 0;
  }
}

// biome-ignore format: as above
const ON_WORDS: Record<Exclude<DoublePrimitive, keyof typeof ON_NUMBERS>, Loop> = {
  and64(n, out, a, b) { for (let i = 0; i < 2 * n; i++) out[i] = a[i] & b[i]; },
  or64(n, out, a, b) { for (let i = 0; i < 2 * n; i++) out[i] = a[i] | b[i]; },
  xor64(n, out, a, b) { for (let i = 0; i < 2 * n; i++) out[i] = a[i] ^ b[i]; },
  not64(n, out, a) { for (let i = 0; i < 2 * n; i++) out[i] = ~a[i]; },
  select64(n, out, a, b, c) { for (let i = 0; i < 2 * n; i++) out[i] = a[i] ? b[i] : c[i]; },
  highWord(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[2 * i + 1]; },
  lowWord(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[2 * i]; },
  narrowMask(n, out, a) { for (let i = 0; i < n; i++) out[i] = a[2 * i]; },
  widenMask(n, out, a) { for (let i = 0; i < 2 * n; i++) out[i] = a[i >> 1]; },
  joinWords(n, out, a, b) { for (let i = 0; i < 2 * n; i++) out[i] = i & 1 ? a[i >> 1] : b[i >> 1]; },
  shr64: (n, out, a, b) => shiftRight(n, out, a, b[0], false),
  sar64: (n, out, a, b) => shiftRight(n, out, a, b[0], true),
  shl64(n, out, a, [by]) {
    for (let i = 0; i < 2 * n; i += 2) {
      out[i] = by < 32 ? a[i] << by : 0;
      out[i + 1] = by < 32 ? (a[i + 1] << by) | (a[i] >>> (32 - by)) : a[i] << by;
    }
  },
  add64(n, out, a, b) {
    for (let i = 0; i < 2 * n; i += 2) {
      out[i] = a[i] + b[i];
      out[i + 1] = a[i + 1] + b[i + 1] + +isBelow(out[i], a[i]);
    }
  },
  sub64(n, out, a, b) {
    for (let i = 0; i < 2 * n; i += 2) {
      out[i] = a[i] - b[i];
      out[i + 1] = a[i + 1] - b[i + 1] - +isBelow(a[i], b[i]);
    }
  },
  eq64(n, out, a, b) {
    for (let i = 0; i < 2 * n; i += 2) out[i] = out[i + 1] = a[i] === b[i] && a[i + 1] === b[i + 1] ? -1 : 0;
  },
  lt64(n, out, a, b) {
    for (let i = 0; i < 2 * n; i += 2)
      out[i] = out[i + 1] = (a[i + 1] === b[i + 1] ? isBelow(a[i], b[i]) : a[i + 1] < b[i + 1]) ? -1 : 0;
  },
  // The rounded product less the exact low word is within 2^11 of the multiple of 2^32 that is left.
  mulWords(n, out, a, b) {
    for (let i = 0; i < n; i++) {
      out[2 * i] = Math.imul(a[i], b[i]);
      out[2 * i + 1] = Math.round(((a[i] >>> 0) * (b[i] >>> 0) - (out[2 * i] >>> 0)) / 2 ** 32);
    }
  },
};

const LOOPS: Record<DoublePrimitive, Loop> = { ...ON_NUMBERS, ...ON_WORDS };

export function doubleAction({ op }: Step, out: Block, args: readonly Block[]): (count: number) => void {
  const primitive = op as DoublePrimitive;
  const onNumbers = primitive in ON_NUMBERS;
  const loop = LOOPS[primitive];
  const view = (block: Block, kind: string): Words =>
    onNumbers && (kind === 'd' || kind === 'f') ? block[kind] : block.i;
  const [reads, gives] = DOUBLE_PRIMITIVES[primitive];
  const to = view(out, gives);
  const [a, b, c] = args.map((block) => view(block, reads));
  return (count) => loop(count, to, a, b, c);
}
