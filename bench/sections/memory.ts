// A fused expression should need memory for its inputs and its output only.
import { inFreshWorker } from '../fresh/index.ts';
import { check } from '../measure.ts';
import type { Section } from '../session.ts';
import { createProblem, titleOf } from '../workloads.ts';

/** Leaves room for parameters, and none for a fourth array. */
const MOST = 1.01;
const MEBIBYTE = 2 ** 20;

export const memory: Section = (session) => {
  const columns = ['Backend', 'Kernels', 'Inputs and output, MiB', 'Held on the GPU, MiB'];
  const addRow = session.table(`Memory: ${titleOf('formula')}`, columns);
  return session.contenders(['gpu', 'cpu']).map((backend) => ({
    label: `memory (${backend})`,
    async run() {
      const problem = createProblem('formula');
      const { result, kernels, gpuBytes = 0 } = await inFreshWorker(`memory ${backend}`, problem.inputs);
      check([result], problem);
      const needed = 3 * problem.inputs.a.byteLength;
      addRow(backend.toUpperCase(), kernels, needed / MEBIBYTE, backend === 'gpu' ? gpuBytes / MEBIBYTE : undefined);
      // The CPU's memory has no counter, but only a second kernel could need an array in between.
      if (backend === 'cpu') session.target('CPU kernels for the formula', kernels, 'at most', 1);
      else session.target("GPU memory over the formula's inputs and output", gpuBytes / needed, 'at most', MOST);
    },
  }));
};
