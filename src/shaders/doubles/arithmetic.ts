// IEEE 754's sum, product, quotient and square root of doubles, in integer arithmetic. A driver inlines every call, so
// each function is short. None has a loop, because llvmpipe limits the turns of all the loops of an invocation together.

/** The parts of a double, and how a result is put together. */
export const FIELDS = [
  'fn f64_sign(a: vec2u) -> u32 { return a.y & 0x80000000; }',
  'fn f64_abs(a: vec2u) -> vec2u { return vec2u(a.x, a.y & 0x7fffffff); }',
  'fn f64_exponent(a: vec2u) -> u32 { return (a.y >> 20) & 0x7ff; }',
  'fn f64_is_zero(a: vec2u) -> bool { return u64_is_zero(f64_abs(a)); }',
  'fn f64_is_nan(a: vec2u) -> bool { return ((a.y & 0x7fffffff) | min(a.x, 1)) > 0x7ff00000; }',
  // A finite magnitude is its digits times 2^(max(exponent, 1) - 1075).
  'fn f64_digits(a: vec2u) -> vec2u { return vec2u(a.x, (a.y & 0xfffff) | (min(f64_exponent(a), 1) << 20)); }',
  // The digits with their leading one in bit 52 even for a subnormal, and the exponent that goes with them.
  `fn f64_normalized(a: vec2u) -> vec3u {
  var parts = vec3u(a.x, (a.y & 0xfffff) | 0x100000, f64_exponent(a));
  if (parts.z == 0) {
    let shift = u64_leading_zeros(f64_abs(a)) - 11;
    parts = vec3u(u64_shl(f64_abs(a), shift), 1 - shift);
  }
  return parts;
}`,
  // The digits have ten bits too many. Their leading one, in bit 62, adds 1 to `field`, and so may a carry.
  `fn f64_round(sign: u32, field: u32, digits: vec2u) -> vec2u {
  let raised = u64_add(digits, vec2u(0x1ff + ((digits.x >> 10) & 1), 0));
  let high = (field << 20) + (raised.y >> 10);
  let size = select(vec2u((raised.x >> 10) | (raised.y << 22), high), vec2u(0, 0x7ff00000), high >= 0x7ff00000);
  return vec2u(size.x, size.y | sign);
}`,
  // The same for a field that may be out of range on either side.
  `fn f64_pack(sign: u32, field: i32, digits: vec2u) -> vec2u {
  var aligned = digits;
  if (field < 0) { aligned = u64_shr_sticky(digits, u32(-field)); }
  return f64_round(sign, u32(clamp(field, 0, 0x7ff)), aligned);
}`,
  // For a product or a quotient: `finite`, unless an operand makes it zero, infinite or NaN.
  `fn f64_or_special(finite: vec2u, zero: bool, infinite: bool, nan: bool) -> vec2u {
  let high = f64_sign(finite) | select(0u, 0x7ff00000u, infinite);
  return select(finite, vec2u(0, select(high, 0x7ff80000, nan | (zero & infinite))), zero | infinite | nan);
}`,
];

const ADD = `fn f64_add(a: vec2u, b: vec2u) -> vec2u {
  let swap = u64_lt(f64_abs(a), f64_abs(b));
  let large = select(a, b, swap);
  let small = select(b, a, swap);
  let exponent = max(f64_exponent(large), 1);
  let first = u64_shl(f64_digits(large), 9);
  let second = u64_shr_sticky(u64_shl(f64_digits(small), 9), exponent - max(f64_exponent(small), 1));
  let opposite = i32(a.y ^ b.y) < 0;
  let sum = select(u64_add(first, second), u64_sub(first, second), opposite);
  let shift = min(u64_leading_zeros(sum) - 1, exponent);
  let rounded = f64_round(f64_sign(large), exponent - shift, u64_shl(sum, shift));
  let finite = select(rounded, vec2u(0, f64_sign(a & b)), u64_is_zero(sum));
  let nan = f64_is_nan(large) | (opposite & (f64_exponent(small) == 0x7ff));
  return select(finite, vec2u(large.x, large.y | select(0u, 0x80000u, nan)), exponent == 0x7ff);
}`;

/** WGSL has no high word of a product. Four products of 14-bit limbs and a carry fit in one word. */
const LIMBS = `fn f64_limbs(digits: vec2u) -> vec4u {
  return vec4u(digits.x, digits.x >> 14, (digits.x >> 28) | (digits.y << 4), digits.y >> 10) & vec4u(0x3fff);
}`;

/** Only the smaller factor is normalized: if the larger is subnormal too, the product is zero whatever its digits. */
const MUL = `fn f64_mul(a: vec2u, b: vec2u) -> vec2u {
  let swap = f64_exponent(a) < f64_exponent(b);
  let large = select(a, b, swap);
  let small = f64_normalized(select(b, a, swap));
  let x = f64_limbs(vec2u(large.x, (large.y & 0xfffff) | 0x100000));
  let y = f64_limbs(small.xy);
  let c0 = x.x * y.x;
  let c1 = x.x * y.y + x.y * y.x + (c0 >> 14);
  let c2 = x.x * y.z + x.y * y.y + x.z * y.x + (c1 >> 14);
  let c3 = x.x * y.w + x.y * y.z + x.z * y.y + x.w * y.x + (c2 >> 14);
  let c4 = x.y * y.w + x.z * y.z + x.w * y.y + (c3 >> 14);
  let c5 = x.z * y.w + x.w * y.z + (c4 >> 14);
  let low = (c3 & 0x3fff) | ((c4 & 0x3fff) << 14) | (c5 << 28) | min((c0 | c1 | c2) & 0x3fff, 1);
  let high = (c5 >> 4) + ((x.w * y.w) << 10);
  let carry = high >> 31;
  let digits = select(vec2u(low, high), vec2u((low >> 1) | (high << 31) | (low & 1), high >> 1), carry != 0);
  let finite = f64_pack(f64_sign(a ^ b), i32(f64_exponent(large) + small.z + carry) - 1024, digits);
  let zero = f64_is_zero(a) | f64_is_zero(b);
  return f64_or_special(finite, zero, f64_exponent(large) == 0x7ff, f64_is_nan(a) | f64_is_nan(b));
}`;

/**
 * Long division, 11 bits at a time. Each digit is estimated from a 16-bit reciprocal, and is the true one or 1 less, so
 * the exact remainder stays below twice the divisor and one correction at the end is enough.
 */
const DIV = `fn f64_div(a: vec2u, b: vec2u) -> vec2u {
  let top = f64_normalized(a);
  let bottom = f64_normalized(b);
  let inverse = 0x80000000u / ((bottom.y >> 5) + 1);
  var rest = top.xy;
  var quotient = vec2u();
${`  {
    let digit = ((rest.y >> 6) * inverse) >> 19;
    rest = u64_sub(u64_shl(rest, 11), u64_times(bottom.xy, digit));
    quotient = u64_add(u64_shl(quotient, 11), vec2u(digit, 0));
  }
`.repeat(5)}  quotient = u64_add(quotient, vec2u(u32(!u64_lt(rest, bottom.xy)), 0));
  let inexact = !u64_is_zero(rest) & !u64_eq(rest, bottom.xy);
  let whole = quotient.y >> 23;
  let digits = select(u64_shl(quotient, 8), u64_shl(quotient, 7), whole != 0) | vec2u(u32(inexact), 0);
  let finite = f64_pack(f64_sign(a ^ b), i32(top.z - bottom.z + whole) + 1021, digits);
  let zero = f64_is_zero(a) | (f64_exponent(b) == 0x7ff);
  let infinite = f64_is_zero(b) | (f64_exponent(a) == 0x7ff);
  return f64_or_special(finite, zero, infinite, f64_is_nan(a) | f64_is_nan(b));
}`;

/** `bits` more bits of a root, the last of which is bit `place`. `rest` is what its square lacks, over that bit. */
const rootDigit = ([bits, place]: readonly number[]): string => `  {
    let digit = ((rest.y >> 9) * inverse) >> ${30 - bits};
    let next = u64_add(root, u64_shl(vec2u(digit, 0), ${place}));
    rest = u64_sub(u64_shl(rest, ${bits}), u64_times(u64_add(root, next), digit));
    root = next;
  }
`;

// biome-ignore format: a table reads best in a row
const ROOT_DIGITS = [[10, 29], [10, 19], [10, 9], [9, 0]];

/** Two of Newton's steps give the first 16 of 55 bits. The others are found as in division, with the same margin. */
const SQRT = `fn f64_sqrt(a: vec2u) -> vec2u {
  let parts = f64_normalized(a);
  let square = select(u64_shl(parts.xy, 1), parts.xy, (parts.z & 1) != 0);
  let top = u64_shl(square, 10).y;
  var first = (top >> 17) + (top >> 19) + 24000;
  first = (first + top / first) >> 1;
  first = ((first + top / first) >> 1) - 1;
  let inverse = 0x80000000u / (first + 2);
  var root = vec2u(0, first << 7);
  var rest = u64_sub(u64_shl(square, 17), vec2u(0, (first * first) << 7));
${ROOT_DIGITS.map(rootDigit).join('')}  let step = u64_shl(root, 1) | vec2u(1, 0);
  root = u64_add(root, vec2u(u32(!u64_lt(rest, step)), 0));
  let inexact = !u64_is_zero(rest) & !u64_eq(rest, step);
  let finite = f64_round(0, (parts.z + 1021) >> 1, u64_shl(root, 8) | vec2u(u32(inexact), 0));
  let nan = f64_is_nan(a) | ((f64_sign(a) != 0) & !f64_is_zero(a));
  return select(select(finite, a, f64_is_zero(a) | (f64_exponent(a) == 0x7ff)), vec2u(0, 0x7ff80000), nan);
}`;

const SUB = 'fn f64_sub(a: vec2u, b: vec2u) -> vec2u { return f64_add(a, b ^ vec2u(0, 0x80000000)); }';

export const ARITHMETIC = [ADD, SUB, LIMBS, MUL, DIV, SQRT];
