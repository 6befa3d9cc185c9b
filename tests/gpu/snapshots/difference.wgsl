struct Header { first: u32, count: u32, skip: u32, invocations: u32, each: u32, start: u32, span: u32, pitch: u32 }
struct Params { header: Header, values: array<vec4u, 2> }
@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> out: array<vec4u>;
@group(0) @binding(2) var<storage> in0: array<vec4u>;
const LANE = vec4u(0, 1, 2, 3);
const SIGN = 0x80000000u;
@compute @workgroup_size(32)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let p = Header(params.header.first, params.header.count, params.header.skip, params.header.invocations, params.header.each, params.header.start, params.header.span, params.header.pitch);
  let id = invocation.x;
  let vectors = (p.count + 3) >> 2;
  if ((id >= p.invocations) | ((arrayLength(&out) | arrayLength(&in0)) == 0)) { return; }
  let runs = (p.pitch + p.each - 1) / p.each;
  let top = id / runs * 1;
  var v = p.skip + id % runs * p.each;
  let end = min(v + p.each, p.pitch);
  let step = 1u;
  var values = params.values;
  values[p.first & 1].x = values[0].x;
  let t0 = top * p.pitch;
  loop {
    let t1 = t0 + v;
    let t2 = v + 1;
    let t3 = min(t2, t2 - p.pitch);
    let t4 = t0 + t3;
    let t5 = in0[t1];
    let t6 = in0[t4].x;
    let t7 = vec4u(t5.y, t5.z, t5.w, t6);
    let t8 = v - 1;
    let t9 = min(t8, t8 + p.pitch);
    let t10 = t0 + t9;
    let t11 = in0[t10].w;
    let t12 = vec4u(t11, t5.x, t5.y, t5.z);
    let t13 = bitcast<vec4u>((bitcast<vec4f>(t7) - bitcast<vec4f>(t12)));
    out[t1] = t13;
    continuing { v += step; break if v >= end; }
  }
}
