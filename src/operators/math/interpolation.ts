// lerp and smoothstep, with exact ends and no overflow in their differences.
import { INFINITY, limited, magnitude, NAN, ONE } from './bits.ts';
import { type Builder, bitsOf, type Value } from './builder.ts';
import { divide } from './divide.ts';
import { pinned } from './steps.ts';

/** From here on, a difference may be too large for `pinned`. */
const HUGE = bitsOf(2 ** 123);

const largestOf = (m: Builder, values: readonly Value[]): Value =>
  values.map((value) => magnitude(m, value)).reduce((largest, size) => m.max(largest, size));

/** Steps from the nearer end, so both ends are exact and the result stays between them. */
export function lerp(m: Builder, a: Value, b: Value, t: Value): Value {
  const nearStart = m.lt(t, bitsOf(0.5));
  const step = m.select(nearStart, t, pinned(m, m.fsub(t, 1)));
  const common = m.fadd(m.select(nearStart, a, b), m.fmul(step, pinned(m, m.fsub(b, a))));
  const weighted = (): Value => {
    const mixture = m.fadd(m.fmul(m.fsub(1, t), a), m.fmul(t, b));
    const isFirst = m.or(m.eq(magnitude(m, t), 0), m.and(m.eq(a, b), m.lt(magnitude(m, t), INFINITY)));
    return m.select(isFirst, a, m.select(m.eq(t, ONE), b, mixture));
  };
  // Where infinities and NaN are passed on, the result shows whether a difference overflowed.
  const unusual = m.exact ? m.lt(INFINITY - 1, magnitude(m, common)) : m.lt(HUGE, largestOf(m, [a, b, t]));
  return m.rare(unusual, weighted, common);
}

export function smoothstep(m: Builder, low: Value, high: Value, x: Value): Value {
  const scale = m.select(m.lt(HUGE, largestOf(m, [low, high, x])), bitsOf(2 ** -5), ONE);
  const [from, to, at] = [low, high, limited(m, x, 2 ** 128 - 2 ** 104)].map((each) => pinned(m, m.fmul(each, scale)));
  const share = divide(m, pinned(m, m.fsub(at, from)), pinned(m, m.fsub(to, from)));
  // The edges may be equal, and 0 / 0 then stands for the top of the step.
  const t = m.select(m.lt(INFINITY, magnitude(m, share)), ONE, m.min(m.max(share, 0), ONE));
  const invalid = m.or(m.lt(INFINITY - 1, largestOf(m, [low, high])), m.lt(INFINITY, magnitude(m, x)));
  return m.select(invalid, NAN, m.min(m.fmul(m.fmul(t, t), m.fsub(3, m.fadd(t, t))), ONE));
}
