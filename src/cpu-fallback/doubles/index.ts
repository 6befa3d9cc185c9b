// float64 on the CPU. The code in this folder is loaded when the first kernel that computes with doubles is asked for.
export { doubleAction } from './loops.ts';
export { lowerDouble } from './lowering.ts';
export { doubleVectors } from './vectors.ts';
