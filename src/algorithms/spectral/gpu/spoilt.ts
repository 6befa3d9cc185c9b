// Marks the outputs of a convolution that a NaN or an infinity reaches. If there is one, each invocation searches its
// output's window. It looks at bits alone, since WGSL promises nothing about arithmetic on such values.
import type { Eventually, Storage } from '../../../backend/backend.ts';
import type { GpuBackend, ShaderPass } from '../../../gpu/backend.ts';
import type { Shader } from '../../../gpu/pipelines.ts';
import { pageSizeOf } from '../../../gpu/stage.ts';
import type { DType } from '../../../operators/dtype.ts';
import { type Reach, SPOILT } from '../marks.ts';
import { WORKGROUP_SIZE } from './sweep-shader.ts';

/** The most taps in a dispatch, so that none runs for long. */
const TAPS = 2 ** 14;

/** Outputs, data and taps each have a range, and the place at which the page that is bound starts. */
const RANGES = ['first', 'end', 'outputStart', 'dataStart', 'dataSpan', 'firstTap', 'endTap', 'tapStart'];

/** An axis is the length of the output, of the grid and of the kernel, and the offset. */
const stepCode = (axis: number): string => `
    { let axis = p.axes[${axis}];
      let place = index % axis.x + axis.w;
      let j = rest % axis.z;
      at += select(place + axis.y - j, place - j, place >= j) % axis.y * stride;
      index /= axis.x; rest /= axis.z; stride *= axis.y; }`;

/** Of a double it takes the high word, with its lowest bit set if the low word has any. */
const floatCode = (dtype: DType): string =>
  dtype === 'float64'
    ? 'alias Word = vec2u;\nconst INFINITE = 0xffe00000u;\nfn topOf(word: Word) -> u32 { return word.y | min(word.x, 1u); }'
    : 'alias Word = u32;\nconst INFINITE = 0xff000000u;\nfn topOf(word: Word) -> u32 { return word; }';

const shaderFor = (rank: number, dtype: DType): Shader => ({
  key: `spoilt ${rank} ${dtype}`,
  outputs: 1,
  inputs: 3,
  paramBytes: 4 * RANGES.length + 16 * rank,
  source: () => `struct Params { ${RANGES.map((name) => `${name}: u32, `).join('')}axes: array<vec4u, ${rank}> }
@group(0) @binding(0) var<uniform> p: Params;
@group(0) @binding(1) var<storage, read_write> marks: array<u32>;
@group(0) @binding(2) var<storage> data: array<Word>;
@group(0) @binding(3) var<storage> weights: array<Word>;
@group(0) @binding(4) var<storage> count: array<u32>;
${floatCode(dtype)}
@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(global_invocation_id) id: vec3u) {
  let output = p.first + id.x;
  if (output >= p.end) { return; }
  var mark = 0u;
  if (p.firstTap + p.dataStart > 0u) { mark = marks[output - p.outputStart]; }
  let endTap = select(p.endTap, 0u, count[0] == 0u);
  for (var tap = p.firstTap; tap < endTap && mark != ${SPOILT.both}u; tap++) {
    var index = output; var rest = tap; var stride = 1u; var at = 0u;${Array.from({ length: rank }, (_, axis) => stepCode(rank - 1 - axis)).join('')}
    at -= p.dataStart;
    if (at >= p.dataSpan) { continue; }
    let value = topOf(data[at]);
    let weight = topOf(weights[tap - p.tapStart]);
    if ((value << 1u) < INFINITE || (weight << 1u) == 0u) { continue; }
    let infinite = select(${SPOILT.above}u, ${SPOILT.below}u, (value ^ weight) >= 0x80000000u);
    mark |= select(infinite, ${SPOILT.both}u, max(value << 1u, weight << 1u) > INFINITE);
  }
  marks[output - p.outputStart] = mark;
}`,
});

export function markOnGpu(gpu: GpuBackend, reach: Reach, marks: Storage, inputs: readonly Storage[]): Eventually<void> {
  const { maxWorkgroups } = gpu;
  const { shape, grid, kernelShape, offsets } = reach;
  const [data, kernel, count] = inputs;
  const pageSize = pageSizeOf(gpu, data.dtype);
  const shader = shaderFor(shape.length, data.dtype);
  const axes = shape.flatMap((length, axis) => [length, grid[axis], kernelShape[axis], offsets[axis]]);
  /** Pieces of a storage, none longer than `most`, each within a page. */
  const pieces = ({ size }: Storage, most: number) => {
    const step = Math.min(pageSize, 2 ** Math.floor(Math.log2(most)));
    return Array.from({ length: Math.ceil(size / step) }, (_, piece) => {
      const first = piece * step;
      return {
        first,
        end: Math.min(size, first + step),
        page: Math.floor(first / pageSize),
        start: first - (first % pageSize),
      };
    });
  };
  const passes: ShaderPass[] = [];
  for (const output of pieces(marks, maxWorkgroups * WORKGROUP_SIZE)) {
    const work = output.end - output.first;
    for (const read of pieces(data, pageSize)) {
      for (const taps of pieces(kernel, TAPS)) {
        const ranges = [
          output.first,
          output.end,
          output.start,
          read.start,
          read.end - read.start,
          taps.first,
          taps.end,
          taps.start,
        ];
        passes.push({
          shader,
          pages: [
            [marks, output.page],
            [data, read.page],
            [kernel, taps.page],
            [count, 0],
          ],
          pageSize,
          params: [...ranges, ...axes],
          workgroups: Math.ceil(work / WORKGROUP_SIZE),
          work,
          bytes: 4 * work,
        });
      }
    }
  }
  return gpu.runShaders(passes);
}
