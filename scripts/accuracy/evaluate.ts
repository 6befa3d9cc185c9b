import { scope, Valarray } from '../../src/index.ts';
import type { Inputs } from './inputs.ts';

type Methods = Record<string, (...others: Valarray[]) => Valarray>;

/** Calls a method through the public API, on whichever backend is configured. */
export const evaluate = (name: string, inputs: Inputs): Promise<Float32Array> =>
  scope(async () => {
    const [first, ...others] = inputs.map((input) => Valarray.from(input));
    return (first as unknown as Methods)[name](...others).data();
  });
