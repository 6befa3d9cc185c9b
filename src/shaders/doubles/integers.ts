// Unsigned 64-bit integers in WGSL, as a `vec2u` with the low word first. They wrap.

export const INTEGERS = [
  `fn u64_add(a: vec2u, b: vec2u) -> vec2u {
  let low = a.x + b.x;
  return vec2u(low, a.y + b.y + u32(low < a.x));
}`,
  'fn u64_sub(a: vec2u, b: vec2u) -> vec2u { return vec2u(a.x - b.x, a.y - b.y - u32(a.x < b.x)); }',
  'fn u64_eq(a: vec2u, b: vec2u) -> bool { return (a.x == b.x) & (a.y == b.y); }',
  'fn u64_lt(a: vec2u, b: vec2u) -> bool { return (a.y < b.y) | ((a.y == b.y) & (a.x < b.x)); }',
  'fn u64_is_zero(a: vec2u) -> bool { return (a.x | a.y) == 0; }',
  'fn u64_max(a: vec2u, b: vec2u) -> vec2u { return select(a, b, u64_lt(a, b)); }',
  `fn u64_leading_zeros(a: vec2u) -> u32 {
  return countLeadingZeros(select(a.y, a.x, a.y == 0)) + select(0u, 32u, a.y == 0);
}`,
  // The count of a shift is below 64. A word cannot be shifted by 32, so the bits that change words move in two steps.
  `fn u64_shl(a: vec2u, by: u32) -> vec2u {
  let low = a.x << (by & 31);
  return select(vec2u(low, (a.y << (by & 31)) | ((a.x >> 1) >> (~by & 31))), vec2u(0, low), by >= 32);
}`,
  `fn u64_shr(a: vec2u, by: u32) -> vec2u {
  let high = a.y >> (by & 31);
  return select(vec2u((a.x >> (by & 31)) | ((a.y << 1) << (~by & 31)), high), vec2u(high, 0), by >= 32);
}`,
  `fn u64_sar(a: vec2u, by: u32) -> vec2u {
  let sign = vec2u(u32(i32(a.y) >> 31));
  return u64_shr(a ^ sign, by) ^ sign;
}`,
  // Any count. The lowest bit is set if a one was lost, which is all that rounding needs to know of those bits.
  `fn u64_shr_sticky(a: vec2u, count: u32) -> vec2u {
  let by = min(count, 63);
  let part = select(a, vec2u(a.y, 0), by >= 32);
  let lost = ((part.x << 1) << (~by & 31)) | select(0, a.x, by >= 32);
  return vec2u((part.x >> (by & 31)) | ((part.y << 1) << (~by & 31)) | min(lost, 1), part.y >> (by & 31));
}`,
  `fn u64_product(a: u32, b: u32) -> vec2u {
  let inner = (a >> 16) * (b & 0xffff) + (((a & 0xffff) * (b & 0xffff)) >> 16);
  let outer = (a & 0xffff) * (b >> 16) + (inner & 0xffff);
  return vec2u(a * b, (a >> 16) * (b >> 16) + (inner >> 16) + (outer >> 16));
}`,
  // The factor is below 2^16.
  `fn u64_times(a: vec2u, factor: u32) -> vec2u {
  let carry = ((a.x >> 16) * factor + (((a.x & 0xffff) * factor) >> 16)) >> 16;
  return vec2u(a.x * factor, a.y * factor + carry);
}`,
];
