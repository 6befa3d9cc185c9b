// What can be timed. Each takes two arrays of random numbers in [0, 1), whose size is a square.
import { calc, type DType, Valarray } from 'valarray';
import type { Text } from '../ui/dom.ts';
import { t } from '../ui/language.ts';

export type Compute = (a: Valarray, b: Valarray) => Valarray<DType>;

export interface Workload {
  /** For the saved results. */
  readonly name: string;
  readonly label: Text;
  /** A formula, which the visitor may edit, or a function. */
  readonly work: string | Compute;
}

export function formula(text: string): Compute {
  return (a, b) => calc<DType>(text, { a, b });
}

function heat(a: Valarray): Valarray {
  const n = Math.sqrt(a.size);
  const u = a.copy();
  for (let step = 0; step < 10; step++) {
    const around = u.cshift(1, n).add(u.cshift(-1, n)).add(u.cshift(n)).add(u.cshift(-n));
    u.addAssign(around.sub(u.mul(4)).mul(0.2));
  }
  return u;
}

function logistic(a: Valarray): Valarray {
  const x = a.copy();
  // Below 3 the map settles. In its chaotic range, one rounding would grow into any difference at all.
  for (let step = 0; step < 50; step++) x.assign(x.mul(2.8).mul(x.neg().add(1)));
  return x;
}

export const WORKLOADS: readonly Workload[] = [
  { name: 'formula', label: () => t('A formula'), work: 'exp(-(a*a + b*b)) * sin(6*a) + 0.5*sqrt(b)' },
  { name: 'dot', label: () => t('Dot product'), work: (a, b) => new Valarray(1).add(a.dot(b)) },
  { name: 'heat', label: () => t('10 heat steps'), work: heat },
  { name: 'logistic', label: () => t('50 logistic steps'), work: logistic },
  { name: 'cumsum', label: () => t('Running sum'), work: (a) => a.cumsum() },
];
