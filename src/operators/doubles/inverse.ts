// asin, acos, atan and atan2. Each is a multiple of π/4 and a small angle.
import type { Value } from '../math/builder.ts';
import { magnitude, negated, negatedWhere, powerStep, withSignOf } from './bits.ts';
import type { DoubleBuilder, DoubleOperand } from './builder.ts';
import { ASIN, ATAN, QUARTER_PI_PARTS } from './constants.ts';
import { higherTerms, longSum } from './steps.ts';

/** `multiple + t (1 + square P(square))`. `multipleOf` is called with each part of π/4. */
function angleFrom(
  m: DoubleBuilder,
  multipleOf: (part: number) => DoubleOperand,
  t: Value,
  square: Value,
  series: readonly number[],
): Value {
  const [high, low] = QUARTER_PI_PARTS.map(multipleOf);
  const [lead, lost] = longSum(m, high, t);
  return m.dadd(lead, m.dadd(m.dadd(lost, low), m.dmul(t, higherTerms(m, square, series))));
}

/** Beyond ½ the series is that of acos |x| = 2 asin √((1 - |x|)/2), whose root is NaN beyond 1. */
function smallerArc(m: DoubleBuilder, x: Value): { steep: Value; chord: Value; square: Value } {
  const size = magnitude(m, x);
  const steep = m.dlt(0.5, size);
  const depth = m.dsub(1, size);
  const square = m.dmul(m.select64(steep, depth, size), m.select64(steep, 0.5, size));
  return { steep, chord: m.select64(steep, m.dsqrt(m.dadd(depth, depth)), size), square };
}

export function asin(m: DoubleBuilder, x: Value): Value {
  const { steep, chord, square } = smallerArc(m, x);
  const multipleOf = (part: number): Value => m.select64(steep, 2 * part, 0);
  return withSignOf(m, x, angleFrom(m, multipleOf, negatedWhere(m, steep, chord), square, ASIN));
}

export function acos(m: DoubleBuilder, x: Value): Value {
  const { steep, chord, square } = smallerArc(m, x);
  const multipleOf = (part: number): Value => m.select64(steep, m.select64(m.dlt(x, 0), 4 * part, 0), 2 * part);
  return angleFrom(m, multipleOf, m.select64(steep, withSignOf(m, x, chord), negated(m, x)), square, ASIN);
}

/** The tangent of the angle to the nearer axis, or where `diagonal` is set, of that angle less π/4. */
const slopeOf = (m: DoubleBuilder, less: Value, more: Value, diagonal: Value): Value =>
  m.ddiv(m.dsub(less, m.select64(diagonal, more, 0)), m.dadd(more, m.select64(diagonal, less, 0)));

export function atan(m: DoubleBuilder, x: Value): Value {
  const size = magnitude(m, x);
  const steep = m.dle(2, size);
  const diagonal = m.and64(m.dlt(0.5, size), m.not64(steep));
  const t = slopeOf(m, m.select64(steep, -1, size), m.select64(steep, size, 1), diagonal);
  const multipleOf = (part: number): Value => m.or64(m.select64(steep, 2 * part, 0), m.select64(diagonal, part, 0));
  return withSignOf(m, x, angleFrom(m, multipleOf, t, m.dmul(t, t), ATAN));
}

export function atan2(m: DoubleBuilder, y: Value, x: Value): Value {
  const [rise, run] = [magnitude(m, y), magnitude(m, x)];
  const [steep, backward] = [m.dlt(run, rise), m.lt64(x, 0)];
  const [less, more] = [m.select64(steep, run, rise), m.select64(steep, rise, run)];
  // Two infinities lie on the diagonal, and two zeros on the axis.
  const equal = m.deq(rise, run);
  const diagonal = m.or64(m.dlt(more, m.dadd(less, less)), m.and64(equal, m.dlt(0, less)));
  // Halving keeps the sum of the sides finite.
  const step = m.select64(m.and64(diagonal, m.dlt(1, less)), powerStep(1), 0);
  const slope = m.select64(equal, 0, slopeOf(m, m.sub64(less, step), m.sub64(more, step), diagonal));
  const t = negatedWhere(m, m.xor64(steep, backward), slope);
  const multipleOf = (part: number): Value =>
    m.select64(
      diagonal,
      m.select64(backward, 3 * part, part),
      m.select64(steep, 2 * part, m.select64(backward, 4 * part, 0)),
    );
  return withSignOf(m, y, angleFrom(m, multipleOf, t, m.dmul(t, t), ATAN));
}
