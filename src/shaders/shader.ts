// A program in, a WGSL module out. Binding 0 holds the parameters, 1 the output, and the inputs follow.
import type { Alignment } from './alignment.ts';
import { Body } from './body.ts';
import { HEADER, type Program, paramVectors } from './program.ts';
import { reduce } from './reductions.ts';
import { block, gather, type SinkCode, scan, scatter, store } from './sinks.ts';
import type { Tiling } from './tiling.ts';

export function writeShader(program: Program, alignment: Alignment, tiling: Tiling): string {
  const body = new Body(program, alignment);
  const { output, lines } = writeSink(body, tiling);
  const { sink } = program;
  const inOrder = !tiling.interleaved || sink.kind === 'scan' || (sink.kind === 'reduce' && sink.inOrder);
  const share = inOrder
    ? ['var v = id * p.each;', 'let end = min(v + p.each, (p.count + 3) >> 2);', 'let step = 1u;']
    : ['var v = id;', 'let end = (p.count + 3) >> 2;', 'let step = p.invocations;'];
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
      'let p = params.header;',
      'let id = invocation.x;',
      'if (id >= p.invocations) { return; }',
      ...share,
      ...body.before,
      ...lines,
    ]),
  ].join('\n');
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
      return reduce(body, sink, dtype, tiling.fold);
    case 'scan':
      return scan(body, sink, dtype);
    case 'scatter':
      return scatter(body, sink, dtype);
  }
}
