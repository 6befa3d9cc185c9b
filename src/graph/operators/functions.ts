// The functions of <cmath>. The scalar forms compute in doubles; the float32 recipes are in ../math.
import { fitted, type Operator } from './operator.ts';

const fn = (compute: (a: number, b: number) => number, cost: number, arity = 1): Operator => ({
  arity,
  accepts: 'float',
  cost,
  scalar: fitted(compute),
  recipe: (m, [a]) => {
    if (compute !== Math.sqrt) throw new Error('recipe not written yet');
    return m.fsqrt(a);
  },
});

/** JavaScript gives NaN for these two cases, and C gives 1. */
const power = (a: number, b: number): number => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b);

export const FUNCTIONS = {
  acos: fn(Math.acos, 20),
  asin: fn(Math.asin, 20),
  atan: fn(Math.atan, 20),
  atan2: fn(Math.atan2, 25, 2),
  cos: fn(Math.cos, 15),
  cosh: fn(Math.cosh, 20),
  exp: fn(Math.exp, 12),
  log: fn(Math.log, 15),
  log10: fn(Math.log10, 15),
  pow: fn(power, 40, 2),
  sin: fn(Math.sin, 15),
  sinh: fn(Math.sinh, 25),
  sqrt: fn(Math.sqrt, 4),
  tan: fn(Math.tan, 25),
  tanh: fn(Math.tanh, 25),
} satisfies Record<string, Operator>;
