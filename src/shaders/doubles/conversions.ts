// Rounding a double to a whole number, and converting it to and from the 32-bit types, which come and go as words.

export const ROUNDING = [
  // Drops the bits below the point, after raising the magnitude past them if it is to round away from zero.
  `fn f64_directed(a: vec2u, away: bool) -> vec2u {
  let small = vec2u(0, f64_sign(a) | select(0u, 0x3ff00000u, away & !f64_is_zero(a)));
  let fraction = u64_shr(vec2u(0xffffffff, 0xfffff), min(f64_exponent(a) - 1023, 52));
  return select(u64_add(a, select(vec2u(), fraction, away)) & ~fraction, small, f64_exponent(a) < 1023);
}`,
  'fn f64_trunc(a: vec2u) -> vec2u { return f64_directed(a, false); }',
  'fn f64_floor(a: vec2u) -> vec2u { return f64_directed(a, f64_sign(a) != 0); }',
  'fn f64_ceil(a: vec2u) -> vec2u { return f64_directed(a, f64_sign(a) == 0); }',
];

export const CONVERSIONS = [
  // `size` times 2^(exponent - 1023), which is zero or normal.
  `fn f64_scaled(sign: u32, size: u32, exponent: u32) -> vec2u {
  let zeros = countLeadingZeros(size);
  let digits = size << zeros;
  return vec2u(digits << 21, sign | select(((exponent + 30 - zeros) << 20) + (digits >> 11), 0, size == 0));
}`,
  'fn f64_from_u32(word: u32) -> vec2u { return f64_scaled(0, word, 1023); }',
  'fn f64_from_i32(word: u32) -> vec2u { return f64_scaled(word & 0x80000000, u32(abs(i32(word))), 1023); }',
  `fn f64_from_f32(word: u32) -> vec2u {
  let exponent = (word >> 23) & 0xff;
  let digits = (word & 0x7fffff) | (min(exponent, 1) << 23);
  let wide = f64_scaled(word & 0x80000000, digits, select(max(exponent, 1) + 873, 2024, exponent == 0xff));
  return vec2u(wide.x, wide.y | select(0u, 0x80000u, (word & 0x7fffffff) > 0x7f800000));
}`,
  // As in f64_round, the leading one adds 1 to the field. The digits have seven bits too many.
  `fn f64_to_f32(a: vec2u) -> u32 {
  let field = i32(f64_exponent(a)) - 897;
  let digits = u64_shr_sticky(f64_digits(a), 22 + u32(max(-field, 0))).x;
  let size = (u32(clamp(field, 0, 0xff)) << 23) + ((digits + 0x3f + ((digits >> 7) & 1)) >> 7);
  return f64_sign(a) | select(min(size, 0x7f800000), 0x7fc00000, f64_is_nan(a));
}`,
  // The whole part of the magnitude, up to `most`. NaN gives 0.
  `fn f64_saturated(a: vec2u, most: u32) -> u32 {
  let exponent = f64_exponent(a);
  let size = select(u64_shr(f64_digits(a), min(1075 - exponent, 63)).x, most, exponent > 1054);
  return select(min(size, most), 0, f64_is_nan(a));
}`,
  'fn f64_to_u32(a: vec2u) -> u32 { return f64_saturated(a, (a.y >> 31) - 1); }',
  `fn f64_to_i32(a: vec2u) -> u32 {
  let size = f64_saturated(a, 0x7fffffff + (a.y >> 31));
  return select(size, 0 - size, f64_sign(a) != 0);
}`,
];
