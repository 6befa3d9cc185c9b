// A program in, a WGSL module out. Binding 0 holds the parameters, 1 the output, and the inputs follow.
import { Body } from './body.ts';
import { withoutRarePaths } from './operators.ts';
import { HEADER, type Program, paramVectors } from './program.ts';
import { reduce } from './reductions.ts';
import { gather, type SinkCode, scan, scatter, store } from './sinks.ts';
import { block, keepInMemory } from './text.ts';
import type { Tiling } from './tiling.ts';
import { TURNED, type Variant } from './variant.ts';
import { NEEDS_RARE_PATH } from './wgsl-target.ts';

/** SwiftShader is slow to read a uniform, and spills the values being computed if parameters take the registers. */
const COPY_PARAMS = ['var values = params.values;', keepInMemory('values')];

export function writeShader(program: Program, variant: Variant, tiling: Tiling): string {
  const copiesParams = tiling.emulated && (program.params.length > 1 || program.repeat !== undefined);
  const body = new Body(program, variant, copiesParams);
  const { output, lines } = writeSink(body, tiling);
  const lengths = ['out', ...program.inputs.map((_, input) => `in${input}`)].map((name) => `arrayLength(&${name})`);
  return [
    `struct Header { ${HEADER.map((name) => `${name}: u32`).join(', ')} }`,
    `struct Params { header: Header, values: array<vec4u, ${paramVectors(program)}> }`,
    '@group(0) @binding(0) var<uniform> params: Params;',
    `@group(0) @binding(1) var<storage, read_write> out: array<${output}>;`,
    ...program.inputs.map(
      (_, input) =>
        `@group(0) @binding(${input + 2}) var<storage> in${input}: array<${body.wordInputs.has(input) ? 'u32' : 'vec4u'}>;`,
    ),
    'const LANE = vec4u(0, 1, 2, 3);',
    'const SIGN = 0x80000000u;',
    ...body.helpers.values(),
    `@compute @workgroup_size(${tiling.workgroupSize})`,
    ...block('fn main(@builtin(global_invocation_id) invocation: vec3u)', [
      // Field by field, so that the compiler can drop the unused ones.
      `let p = Header(${HEADER.map((name) => `params.header.${name}`).join(', ')});`,
      'let id = invocation.x;',
      'let vectors = (p.count + 3) >> 2;',
      // No binding is empty. But each access is clamped to the length, which SwiftShader finds by a slow division
      // unless it has been asked for before.
      `if ((id >= p.invocations) | ((${lengths.join(' | ')}) == 0)) { return; }`,
      ...share(program, variant, tiling),
      ...(copiesParams ? COPY_PARAMS : []),
      ...body.before,
      ...(tiling.emulated ? commonFirst(body, lines) : lines),
    ]),
  ].join('\n');
}

/** Finds an invocation's vectors: from `v` up to `end` by `step`, and in a tile along the rows from `top`. */
function share({ sink }: Program, { rows, forms }: Variant, { interleaved }: Tiling): string[] {
  const run = (number: string, limit: string): string[] => [
    `var v = p.skip + ${number} * p.each;`,
    `let end = min(v + p.each, ${limit});`,
    'let step = 1u;',
  ];
  if (rows) {
    // A CPU's neighbouring invocations share a cache line of a transposed input if they go down the grid.
    if (!interleaved && forms.includes(TURNED)) {
      return [
        `let bands = vectors / (${rows} * p.pitch);`,
        `let top = id % bands * ${rows};`,
        ...run('id / bands', 'p.pitch'),
      ];
    }
    return [
      'let runs = (p.pitch + p.each - 1) / p.each;',
      `let top = id / runs * ${rows};`,
      ...run('id % runs', 'p.pitch'),
    ];
  }
  if (sink.kind === 'scan' || (sink.kind === 'reduce' && sink.inOrder)) return run('id', 'vectors');
  if (interleaved) return ['var v = p.skip + id;', 'let end = vectors;', 'let step = p.invocations;'];
  // A CPU runs four invocations at once. Where their runs are whole they take turns, so that they share cache lines.
  return [
    'let step = select(1u, 4u, p.skip + ((id | 3) + 1) * p.each <= vectors);',
    'let turn = id & (step - 1);',
    'var v = p.skip + (id - turn) * p.each + turn;',
    'let end = min(v + step * p.each, vectors);',
  ];
}

/**
 * SwiftShader runs both sides of every `if`, so the operators' rare paths would run for every vector. An invocation
 * first does its work without them, and again with them only if one was needed. That needs a sink whose second
 * pass overwrites all of the first.
 */
function commonFirst({ program, helpers }: Body, lines: readonly string[]): readonly string[] {
  const common = !['scatter', 'gather'].includes(program.sink.kind) && withoutRarePaths(lines, helpers);
  if (!common) return lines;
  return [
    'let start = v;',
    ...block('', common.slice(0, -1)),
    ...block(`if (${NEEDS_RARE_PATH})`, ['v = start;', ...lines]),
  ];
}

function writeSink(body: Body, tiling: Tiling): SinkCode {
  const { sink, code } = body.program;
  const { dtype } = code[sink.value];
  switch (sink.kind) {
    case 'store':
      return store(body, sink);
    case 'gather':
      return gather(body, sink);
    case 'reduce':
      return reduce(body, sink, dtype, tiling);
    case 'scan':
      return scan(body, sink, dtype);
    case 'scatter':
      return scatter(body, sink, dtype);
  }
}
