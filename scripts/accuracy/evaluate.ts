import * as library from '../../src/index.ts';
import type { Floats } from './formats.ts';
import type { Inputs } from './inputs.ts';

const { scope, Valarray } = library;
const functions = { ...library } as unknown as Record<string, (...operands: library.Valarray[]) => library.Valarray>;

/** Calls a function through the public API, on whichever backend is configured. */
export const evaluate = <A extends Floats>(name: string, inputs: Inputs<A>): Promise<A> =>
  scope(
    async () => functions[name](...inputs.map((input) => Valarray.from(input as Float32Array))).data() as Promise<A>,
  );
