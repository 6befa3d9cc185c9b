// lerp and smoothstep, with exact ends and no overflow in their differences.
import type { Value } from '../math/builder.ts';
import { isBounded, isZero } from './bits.ts';
import type { DoubleBuilder } from './builder.ts';

/** Steps from the nearer end, so both ends are exact and the result stays between them. */
export function lerp(m: DoubleBuilder, a: Value, b: Value, t: Value): Value {
  const span = m.dsub(b, a);
  const nearStart = m.dlt(t, 0.5);
  const common = m.dadd(m.select64(nearStart, a, b), m.dmul(m.select64(nearStart, t, m.dsub(t, 1)), span));
  const weighted = (): Value => {
    const mixture = m.dadd(m.dmul(m.dsub(1, t), a), m.dmul(t, b));
    const isFirst = m.or64(isZero(m, t), m.and64(m.deq(a, b), isBounded(m, t)));
    return m.select64(isFirst, a, m.select64(m.eq64(t, 1), b, mixture));
  };
  return m.rare(m.not(m.narrowMask(m.and64(isBounded(m, span), isBounded(m, t)))), weighted, common);
}

export function smoothstep(m: DoubleBuilder, low: Value, high: Value, x: Value): Value {
  const scale = m.select64(isBounded(m, m.dsub(high, low)), 1, 0.5);
  const [from, to, at] = [low, high, x].map((each) => m.dmul(each, scale));
  const share = m.ddiv(m.dsub(at, from), m.dsub(to, from));
  // The edges may be equal, and 0 / 0 then stands for the top of the step.
  const t = m.select64(m.or64(m.dlt(1, share), m.deq(x, high)), 1, m.select64(m.dlt(share, 0), 0, share));
  const valid = m.and64(isBounded(m, low), isBounded(m, high));
  return m.select64(valid, m.dmul(m.dmul(t, t), m.dsub(3, m.dadd(t, t))), NaN);
}
