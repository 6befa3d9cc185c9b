struct Header { first: u32, count: u32, skip: u32, invocations: u32, each: u32, start: u32, span: u32, pitch: u32 }
struct Params { header: Header, values: array<vec4u, 1> }
@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> out: array<u32>;
@group(0) @binding(2) var<storage> in0: array<vec4u>;
@group(0) @binding(3) var<storage> in1: array<vec4u>;
const LANE = vec4u(0, 1, 2, 3);
const SIGN = 0x80000000u;
@compute @workgroup_size(128)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let p = Header(params.header.first, params.header.count, params.header.skip, params.header.invocations, params.header.each, params.header.start, params.header.span, params.header.pitch);
  let id = invocation.x;
  let vectors = (p.count + 3) >> 2;
  if ((id >= p.invocations) | ((arrayLength(&out) | arrayLength(&in0) | arrayLength(&in1)) == 0)) { return; }
  var v = p.skip + id;
  let end = vectors;
  let step = p.invocations;
  var sums2 = vec4f();
  var turn2 = 0;
  loop {
    var sums1 = vec4f();
    {
      let t0 = in0[v];
      let t1 = in1[v];
      let t2 = bitcast<vec4u>((bitcast<vec4f>(t0) * bitcast<vec4f>(t1)));
      let sums0 = bitcast<vec4f>(select(vec4u(), t2, (v * 4 + LANE < vec4u(p.count))));
      v += step;
      sums1 = vec4f(sums1.yzw, (sums0.x + sums0.y) + (sums0.z + sums0.w));
    }
    {
      let t0 = in0[v];
      let t1 = in1[v];
      let t2 = bitcast<vec4u>((bitcast<vec4f>(t0) * bitcast<vec4f>(t1)));
      let sums0 = bitcast<vec4f>(select(vec4u(), t2, (v * 4 + LANE < vec4u(p.count))));
      v += step;
      sums1 = vec4f(sums1.yzw, (sums0.x + sums0.y) + (sums0.z + sums0.w));
    }
    {
      let t0 = in0[v];
      let t1 = in1[v];
      let t2 = bitcast<vec4u>((bitcast<vec4f>(t0) * bitcast<vec4f>(t1)));
      let sums0 = bitcast<vec4f>(select(vec4u(), t2, (v * 4 + LANE < vec4u(p.count))));
      v += step;
      sums1 = vec4f(sums1.yzw, (sums0.x + sums0.y) + (sums0.z + sums0.w));
    }
    {
      let t0 = in0[v];
      let t1 = in1[v];
      let t2 = bitcast<vec4u>((bitcast<vec4f>(t0) * bitcast<vec4f>(t1)));
      let sums0 = bitcast<vec4f>(select(vec4u(), t2, (v * 4 + LANE < vec4u(p.count))));
      v += step;
      sums1 = vec4f(sums1.yzw, (sums0.x + sums0.y) + (sums0.z + sums0.w));
    }
    sums2 = vec4f(sums2.yzw, (sums1.x + sums1.y) + (sums1.z + sums1.w));
    continuing { turn2++; break if (turn2 == 4) | (v >= end); }
  }
  out[p.start + id] = bitcast<u32>((sums2.x + sums2.y) + (sums2.z + sums2.w));
}
