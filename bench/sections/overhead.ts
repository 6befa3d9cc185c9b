// What a call costs when there is next to nothing to compute.
import { valarrayAdditions } from '../contenders/valarray.ts';
import { ratioOf, type Section } from '../session.ts';
import { createInputs } from '../workloads.ts';

const SIZE = 16;
const CASES = { 'one addition, then a read': 1, '100 additions, then a read': 100 };

export const overhead: Section = (session) => {
  const addRow = session.table(`Overhead on ${SIZE} elements, microseconds an addition`, [
    'Task',
    'valarray',
    'jax-js wasm',
  ]);
  const contenders = session.contenders(['auto', 'jax-wasm']);
  if (contenders.length === 0) return [];
  return Object.entries(CASES).map(([label, steps]) => ({
    label,
    async run() {
      const inputs = createInputs(SIZE);
      const answer = { expected: Float64Array.from(inputs.a, (a, i) => a + steps * inputs.b[i]), tolerance: 1e-5 };
      const entries = {
        auto: () => valarrayAdditions(inputs, steps),
        'jax-wasm': async () => (await import('../contenders/jax.ts')).jaxAdditions(inputs, steps),
      };
      const times = await session.compare(
        label,
        contenders.map((name) => ({ name, answer, enter: entries[name] })),
      );
      const [ours, theirs] = [times.auto, times['jax-wasm']];
      addRow(label, ...[ours, theirs].map((time) => ratioOf(time, steps / 1000) ?? time));
      session.target(`Time over jax-js wasm's: ${label}`, ratioOf(ours, theirs), 'at most', 1);
    },
  }));
};
