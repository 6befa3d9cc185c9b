struct Header { first: u32, count: u32, skip: u32, invocations: u32, each: u32, start: u32, span: u32, pitch: u32 }
struct Params { header: Header, values: array<vec4u, 1> }
@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> out: array<atomic<u32>>;
@group(0) @binding(2) var<storage> in0: array<vec4u>;
@group(0) @binding(3) var<storage> in1: array<vec4u>;
const LANE = vec4u(0, 1, 2, 3);
const SIGN = 0x80000000u;
fn add_to(at: u32, word: u32) {
  var rest = word;
  loop {
    let old = atomicExchange(&out[at], SIGN);
    rest = atomicExchange(&out[at], bitcast<u32>(bitcast<f32>(old) + bitcast<f32>(rest)));
    continuing { break if rest == SIGN; }
  }
}
@compute @workgroup_size(128)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let p = Header(params.header.first, params.header.count, params.header.skip, params.header.invocations, params.header.each, params.header.start, params.header.span, params.header.pitch);
  let id = invocation.x;
  let vectors = (p.count + 3) >> 2;
  if ((id >= p.invocations) | ((arrayLength(&out) | arrayLength(&in0) | arrayLength(&in1)) == 0)) { return; }
  var v = p.skip + id;
  let end = vectors;
  let step = p.invocations;
  loop {
    let t0 = in1[v];
    let t1 = in0[v];
    let at = t1 - p.start;
    let wanted = (v * 4 + LANE < vec4u(p.count)) & (at < vec4u(p.span));
    if (wanted.x) { add_to(at.x, t0.x); }
    if (wanted.y) { add_to(at.y, t0.y); }
    if (wanted.z) { add_to(at.z, t0.z); }
    if (wanted.w) { add_to(at.w, t0.w); }
    continuing { v += step; break if v >= end; }
  }
}
