// Folds a block in memory to one number, in exactly the order of `fold` in ../reduce.ts.
import { DTYPES, type DType } from '../../graph/dtype.ts';
import type { Fold } from '../reduce.ts';
import * as w from './encoder.ts';
import { type Code, get, int, set, simd } from './encoder.ts';
import { LOAD_FIRST_LANE, OPCODES, PROMOTE, WIDE_OPCODES } from './opcodes.ts';

const [ADDRESS, COUNT] = [0, 1];
const FIRST_TOTAL = 4;
const FLOAT32_LANE = 31;
const FLOAT64_LANE = 33;
const TO_DOUBLE = { signed: 0xb7, unsigned: 0xb8, bool: 0xb8, float: 0xbb };

/** The function takes an address and a count, which is a multiple of eight. */
export function generateFold(memory: WebAssembly.Memory, fold: Fold, dtype: DType): w.Compiled {
  const { kind, bits } = DTYPES[dtype];
  const promotes = dtype === 'float32' && fold === 'sum';
  const doubles = promotes || bits === 64;
  const prefix = kind === 'float' ? 'f' : kind === 'signed' ? '' : 'u';
  const opcode = (
    doubles
      ? WIDE_OPCODES[fold === 'sum' ? 'add' : (`${fold}imum` as const)]
      : OPCODES[fold === 'sum' ? 'add' : (`${prefix}${fold}` as const)]
  ) as number;
  const totals = w.times(doubles ? 4 : 2, (at) => FIRST_TOTAL + at);
  const next = (at: number): Code =>
    promotes ? simd(PROMOTE, w.access(LOAD_FIRST_LANE[1], 8 * at, get(ADDRESS))) : w.load(get(ADDRESS), 16 * at);
  const advance = [w.increase(ADDRESS, int(bits === 64 ? 64 : 32)), w.increase(COUNT, int(-8))];
  const merge = (into: number, value: Code): Code => set(into, simd(opcode, get(into), value));
  const [a, b, c, d] = totals;
  const mergeLanes = (lanes: number[]): Code => merge(a, w.shuffle(get(a), get(a), lanes));

  const code = [
    totals.map((total, at) => set(total, next(at))),
    advance,
    w.beginIf(get(COUNT)),
    w.doWhile([totals.map((total, at) => merge(total, next(at))), advance], get(COUNT)),
    w.END,
    merge(a, get(b)),
    doubles ? [merge(c, get(d)), merge(a, get(c))] : mergeLanes([1, 0, 3, 2]),
    mergeLanes([2, 3, 0, 1]),
    doubles
      ? [simd(FLOAT64_LANE, get(a)), 0]
      : [kind === 'float' ? [simd(FLOAT32_LANE, get(a)), 0] : w.lane(get(a), 0), TO_DOUBLE[kind]],
  ];
  return w.compileFunction(
    memory,
    totals.map(() => w.V128),
    code,
  );
}
