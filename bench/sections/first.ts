// The time from importing a library to holding its first result.
import { inHand, type Run } from '../contenders/contender.ts';
import { inFreshWorker } from '../fresh/index.ts';
import { ratioOf, type Section } from '../session.ts';
import { createProblem } from '../workloads.ts';

const PAIRS = { CPU: ['auto', 'jax-wasm'], GPU: ['gpu', 'jax-webgpu'] } as const;

export const first: Section = (session) => {
  const addRow = session.table('From the import to a first result, milliseconds', ['Backend', 'valarray', 'jax-js']);
  return Object.entries(PAIRS).flatMap(([where, pair]) => {
    const contenders = session.contenders(pair);
    const label = `first result (${where})`;
    const run = async (): Promise<void> => {
      const problem = createProblem('axpy', { size: 1024 });
      const runners = contenders.map((name) => {
        const once: Run = async () => {
          const { result, milliseconds } = await inFreshWorker(`first ${name}`, problem.inputs);
          return { ...inHand(result), milliseconds };
        };
        return { name, answer: problem, enter: async () => ({ variants: { '': once } }) };
      });
      const times = await session.compare(label, runners);
      const [ours, theirs] = pair.map((name) => times[name]);
      addRow(where, ours, theirs);
      session.target(`${where} time to a first result over jax-js's`, ratioOf(ours, theirs), 'at most', 1);
    };
    return contenders.length > 0 ? [{ label, run }] : [];
  });
};
