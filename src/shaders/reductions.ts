// One level of a reduction: each invocation folds its vectors into one result. With no workgroup memory and no
// barrier, the order is fixed, and the same code suits a CPU posing as a GPU.
import { DTYPES, type DType } from '../graph/dtype.ts';
import type { Body } from './body.ts';
import { isLight } from './program.ts';
import { forEachVector, IN_RANGE, type SinkCode, type SinkOf, wrap } from './sinks.ts';
import { block, doWhile, LANE_NAMES } from './text.ts';

const RESULT = 'out[p.start + id]';
const addLanes = (vector: string): string => `(${vector}.x + ${vector}.y) + (${vector}.z + ${vector}.w)`;

export function reduce(body: Body, sink: SinkOf<'reduce'>, dtype: DType, fold: number): SinkCode {
  if (sink.reduction !== 'sum') return extreme(body, sink, dtype);
  const words = `select(vec4u(), ${body.value(sink.value)}, ${IN_RANGE})`;
  if (dtype === 'float32') return floatSum(body, words, fold);
  const result = `${RESULT} = ${wrap(addLanes('sums'), dtype)};`;
  return { output: 'u32', lines: ['var sums = vec4u();', ...forEachVector(body, [`sums += ${words};`]), result] };
}

/** A pairwise tree. Each level shifts up to four sums of the level below into a vector. */
function floatSum(body: Body, words: string, fold: number): SinkCode {
  let lines = [...body.lines, `let sums0 = bitcast<vec4f>(${words});`, 'v += step;'];
  let level = 0;
  while (4 ** level < fold) {
    const below = addLanes(`sums${level++}`);
    const [sums, turn] = [`sums${level}`, `turn${level}`];
    const once = [...lines, `${sums} = vec4f(${sums}.yzw, ${below});`];
    const four =
      level === 1 && isLight(body.program)
        ? LANE_NAMES.flatMap(() => block('', once))
        : [`var ${turn} = 0;`, ...doWhile(once, `${turn}++; `, `(${turn} == 4) | (v >= end)`)];
    lines = [`var ${sums} = vec4f();`, ...four];
  }
  return { output: 'u32', lines: [...lines, `${RESULT} = bitcast<u32>(${addLanes(`sums${level}`)});`] };
}

/** Values become unsigned keys of which the greatest wins, so that no float is compared, NaN least of all. */
function extreme(body: Body, { value, reduction, label = 0 }: SinkOf<'reduce'>, dtype: DType): SinkCode {
  const labelled = reduction.startsWith('arg');
  const flip = reduction.endsWith('min') ? '~' : '';
  const { kind } = DTYPES[dtype];
  const sign = kind === 'signed' ? 'SIGN' : '0u';
  let key = `${flip}(x ^ vec4u(${sign}))`;
  let winner = `${flip}top ^ ${sign}`;
  let words = body.value(value);
  if (kind === 'float') {
    if (labelled) words = `select(${words}, vec4u(), ${words} == vec4u(SIGN))`;
    const ordered = `${flip}select(x | vec4u(SIGN), ~x, x >= vec4u(SIGN))`;
    key = `select(${ordered}, ~vec4u(), (x & vec4u(~SIGN)) > vec4u(0x7f800000))`;
    winner = `select(~(${flip}top), ${flip}top ^ SIGN, ${flip}top >= SIGN)`;
  }
  const keys = [`let x = ${words};`, `let keys = select(vec4u(), ${key}, ${IN_RANGE});`];
  const across = (pick: string, vector: string): string =>
    LANE_NAMES.map((lane) => `${vector}.${lane}`).reduce((a, b) => `${pick}(${a}, ${b})`);
  const top = `let top = ${across('max', 'best')};`;
  if (!labelled) {
    const loop = forEachVector(body, [...keys, 'best = max(best, keys);']);
    return { output: 'u32', lines: ['var best = vec4u();', ...loop, top, `${RESULT} = ${winner};`] };
  }
  const labels = body.value(label);
  const loop = forEachVector(body, [
    ...keys,
    `let better = ${IN_RANGE} & ((keys > best) | ((keys == best) & (${labels} < labels)));`,
    `labels = select(labels, ${labels}, better);`,
    'best = max(best, keys);',
  ]);
  return {
    output: 'vec2u',
    lines: [
      'var best = vec4u();',
      'var labels = ~vec4u();',
      ...loop,
      top,
      'let tied = select(~vec4u(), labels, best == vec4u(top));',
      `${RESULT} = vec2u(${across('min', 'tied')}, ${winner});`,
    ],
  };
}
