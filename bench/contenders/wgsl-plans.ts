// The limit to measure against: WGSL written for one workload at one size, with every number a constant and no ragged
// edge to mind. Each comes in a few tilings, some for software adapters and some for hardware.
import { DIFFUSION, GROWTH, type Shape, type WorkloadName } from '../workloads.ts';

export type BufferName = 'a' | 'b' | 'out' | 'spare';

interface Pass {
  readonly code: string;
  /** The last is written. */
  readonly bindings: readonly BufferName[];
  readonly workgroups: number;
}

/** Leaves its result in `out`. */
export type Plan = readonly Pass[];

const WORKGROUP = 64;
const times = (count: number, text: (k: number) => string, separator = '\n'): string =>
  Array.from({ length: count }, (_, k) => text(k)).join(separator);

/** The bindings are `x`, then `y` if there is a second input, and `out`: each `size` floats, seen as vectors. */
function pass(bindings: BufferName[], size: number, invocations: number, body: string, globals = ''): Pass {
  const declare = (k: number): string =>
    `@group(0) @binding(${k}) var<storage, ${k === bindings.length - 1 ? 'read_write> out' : `read> ${'xy'[k]}`}`;
  const code = `${times(bindings.length, (k) => `${declare(k)}: array<vec4f, ${size / 4}>;`)}
    ${globals}
    @compute @workgroup_size(${WORKGROUP})
    fn main(@builtin(global_invocation_id) invocation: vec3u) {
      let id = invocation.x;
      ${body}
    }`;
  return { code, bindings, workgroups: invocations / WORKGROUP };
}

interface Tiling {
  readonly vectors: number;
  /** The place of an invocation's vector `k`. */
  readonly place: string;
}

const inRuns = (vectors: number): Tiling => ({ vectors, place: `id * ${vectors} + k` });
/** Each `among` neighbouring invocations take turns. */
const interleaved = (vectors: number, among = WORKGROUP): Tiling => ({
  vectors,
  place: `((id >> ${Math.log2(among)}) * ${vectors} + k) * ${among} + (id & ${among - 1})`,
});

function variants<T>(choices: Record<string, T>, plan: (choice: T) => Plan): Record<string, Plan> {
  return Object.fromEntries(Object.entries(choices).map(([name, choice]) => [name, plan(choice)]));
}

function elementwise(size: number, expression: string): Record<string, Plan> {
  const tilings = {
    'one vector': inRuns(1),
    '4 interleaved': interleaved(4),
    'runs of 64': inRuns(64),
    'runs of 512': inRuns(512),
    '512 in fours': interleaved(512, 4),
  };
  return variants(tilings, ({ vectors, place }) => {
    const body = `for (var k = 0u; k < ${vectors}; k++) {
      let i = ${place};
      let a = x[i];
      let b = y[i];
      out[i] = ${expression};
    }`;
    return [pass(['a', 'b', 'out'], size, size / 4 / vectors, body)];
  });
}

/** Each invocation leaves a sum of its own, with no barrier. Then one workgroup adds those up. */
function dot({ size }: Shape): Record<string, Plan> {
  return variants(
    {
      '64 interleaved': interleaved(64),
      'runs of 256': inRuns(256),
      'runs of 1024': inRuns(1024),
      '1024 in fours': interleaved(1024, 4),
    },
    ({ vectors, place }) => {
      const sums = size / 4 / vectors;
      const partial = `var sum = 0.0;
      for (var k = 0u; k < ${vectors}; k++) {
        let i = ${place};
        sum += dot(x[i], y[i]);
      }
      out[id] = vec4f(sum, 0, 0, 0);`;
      const total = `var sum = vec4f();
      for (var k = 0u; k < ${sums / WORKGROUP}; k++) { sum += x[k * ${WORKGROUP} + id]; }
      sums[id] = sum;
      workgroupBarrier();
      if (id == 0) {
        for (var k = 1u; k < ${WORKGROUP}; k++) { sum += sums[k]; }
        out[0] = vec4f(sum.x + sum.y + sum.z + sum.w);
      }`;
      return [
        pass(['a', 'b', 'spare'], size, sums, partial),
        pass(['spare', 'out'], size, WORKGROUP, total, `var<workgroup> sums: array<vec4f, ${WORKGROUP}>;`),
      ];
    },
  );
}

/** An invocation walks down a strip with three rows in registers, so it loads each element about once, not five times. */
function heat({ size, side, steps }: Shape): Record<string, Plan> {
  const strips = { '1 × 4 strips': [1, 4], '2 × 32 strips': [2, 32], '4 × 32 strips': [4, 32] };
  return variants(strips, ([wide, tall]) => {
    const [row, all] = [side / 4, size / 4];
    const left = (k: number): string => (k === 0 ? `x[start + (column + ${row - 1}) % ${row}].w` : `here${k - 1}.w`);
    const right = (k: number): string =>
      k === wide - 1 ? `x[start + (column + ${wide}) % ${row}].x` : `here${k + 1}.x`;
    const body = `let column = id % ${row / wide} * ${wide};
      let top = id / ${row / wide} * ${tall * row};
      ${times(wide, (k) => `var above${k} = x[(top + ${all - row}) % ${all} + column + ${k}];`)}
      ${times(wide, (k) => `var here${k} = x[top + column + ${k}];`)}
      for (var k = 0u; k < ${tall}; k++) {
        let start = top + k * ${row};
        ${times(
          wide,
          (k) => `let below${k} = x[(start + ${row}) % ${all} + column + ${k}];
            let sideways${k} = vec4f(${left(k)}, here${k}.xyz) + vec4f(here${k}.yzw, ${right(k)});
            out[start + column + ${k}] = here${k} + ${DIFFUSION} * (sideways${k} + above${k} + below${k} - 4 * here${k});`,
        )}
        ${times(wide, (k) => `above${k} = here${k}; here${k} = below${k};`)}
      }`;
    const target = (step: number): BufferName => (step < 0 ? 'b' : (steps - step) % 2 ? 'out' : 'spare');
    return Array.from({ length: steps }, (_, step) =>
      pass([target(step - 1), target(step)], size, all / wide / tall, body),
    );
  });
}

/** Every step in one dispatch, on values that never leave their registers. */
function logistic({ size, steps }: Shape): Record<string, Plan> {
  return variants({ 'one vector': 1, 'two vectors': 2, 'four vectors': 4 }, (vectors) => {
    const unrolled = 20;
    const step = times(vectors, (k) => `v${k} = ${GROWTH} * v${k} * (1 - v${k});`);
    const body = `${times(vectors, (k) => `var v${k} = x[id * ${vectors} + ${k}];`)}
      for (var k = 0u; k < ${steps / unrolled}; k++) { ${times(unrolled, () => step)} }
      ${times(vectors, (k) => `out[id * ${vectors} + ${k}] = v${k};`)}`;
    return [pass(['b', 'out'], size, size / 4 / vectors, body)];
  });
}

/** 4 × 4 blocks, turned in registers, so that loads and stores are both whole vectors. A workgroup is 8 × 8 of them. */
function transpose({ size, side }: Shape): Record<string, Plan> {
  return variants({ 'one block': 1, '4 blocks': 4, '16 blocks': 16 }, (blocks) => {
    const row = side / 4;
    const body = `let tile = id / ${WORKGROUP};
      let across = tile % ${row / 8} * 8 + id % 8;
      let first = tile / ${row / 8} * ${8 * blocks} + id / 8 % 8 * ${blocks};
      for (var k = 0u; k < ${blocks}; k++) {
        let down = first + k;
        let block = transpose(mat4x4f(${times(4, (j) => `x[(down * 4 + ${j}) * ${row} + across]`, ', ')}));
        ${times(4, (j) => `out[(across * 4 + ${j}) * ${row} + down] = block[${j}];`)}
      }`;
    return [pass(['a', 'out'], size, size / 16 / blocks, body)];
  });
}

export const PLANS: Partial<Record<WorkloadName, (shape: Shape) => Record<string, Plan>>> = {
  axpy: ({ size }) => elementwise(size, 'a + 3 * b'),
  formula: ({ size }) => elementwise(size, 'exp(-(a * a + b * b)) * sin(6 * a) + 0.5 * sqrt(b)'),
  dot,
  heat,
  logistic,
  transpose,
};
