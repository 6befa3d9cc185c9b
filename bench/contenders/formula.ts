import type { Valarray } from 'valarray';

/** The workload `formula`. It stands alone so that a fresh worker can load it with nothing else. */
export const formula = (a: Valarray, b: Valarray): Valarray =>
  a.mul(a).add(b.mul(b)).neg().exp().mul(a.mul(6).sin()).add(b.sqrt().mul(0.5));
