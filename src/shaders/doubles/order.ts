// Comparing doubles, and the unsigned keys by which reductions and scans order them.

export const ORDER = [
  // Keys are in the order of the doubles, with -0 just below +0. A NaN lies beyond the infinity of its sign.
  'fn f64_key(a: vec2u) -> vec2u { return select(a | vec2u(0, 0x80000000), ~a, f64_sign(a) != 0); }',
  'fn f64_of_key(key: vec2u) -> vec2u { return select(~key, f64_abs(key), f64_sign(key) != 0); }',
  'fn f64_ordered(a: vec2u, b: vec2u) -> bool { return !f64_is_nan(a) & !f64_is_nan(b); }',
  'fn f64_eq(a: vec2u, b: vec2u) -> bool { return (u64_eq(a, b) & !f64_is_nan(a)) | f64_is_zero(a | b); }',
  'fn f64_below(a: vec2u, b: vec2u) -> bool { return u64_lt(f64_key(a), f64_key(b)); }',
  'fn f64_lt(a: vec2u, b: vec2u) -> bool { return f64_below(a, b) & f64_ordered(a, b) & !f64_is_zero(a | b); }',
  'fn f64_le(a: vec2u, b: vec2u) -> bool { return (!f64_below(b, a) & f64_ordered(a, b)) | f64_is_zero(a | b); }',
  `fn f64_min(a: vec2u, b: vec2u) -> vec2u {
  return select(b, a, f64_is_nan(a) | (f64_below(a, b) & !f64_is_nan(b)));
}`,
  `fn f64_max(a: vec2u, b: vec2u) -> vec2u {
  return select(b, a, f64_is_nan(a) | (f64_below(b, a) & !f64_is_nan(b)));
}`,
  // The key of which the greatest wins a reduction. `flip` is all ones for a minimum. NaN wins either.
  `fn f64_rank(a: vec2u, flip: u32, zerosTie: bool) -> vec2u {
  return select(f64_key(select(a, vec2u(), zerosTie & f64_is_zero(a))) ^ vec2u(flip), vec2u(~0u), f64_is_nan(a));
}`,
  // Of two ranks with their labels, the greater, or else the earlier.
  `fn f64_better(a: vec3u, b: vec3u) -> vec3u {
  return select(a, b, u64_lt(a.xy, b.xy) | (u64_eq(a.xy, b.xy) & (b.z < a.z)));
}`,
  // As `settle` in ../scans.ts.
  `fn f64_settle(before: vec2u, after: vec2u, within: vec2u, total: vec2u) -> vec2u {
  let sum = f64_add(before, within);
  let crosses = u64_eq(within, total) | (f64_below(within, total) != f64_below(sum, after));
  return select(sum, after, crosses & (max(f64_exponent(after), f64_exponent(total)) < 0x7ff));
}`,
];
