// A write to a view should cost the view's size, not the array's.
import { valarrayFill } from '../contenders/valarray.ts';
import { ratioOf, type Section } from '../session.ts';
import { createInputs, formatSize } from '../workloads.ts';

const FILLED = 1024;
const SIZES = [2 ** 14, 2 ** 24];
const MOST = 2;

export const views: Section = (session) => {
  const title = `Filling ${formatSize(FILLED)} elements`;
  const [small, large] = SIZES.map((size) => `in ${formatSize(size)}`);
  const addRow = session.table(`${title}, milliseconds`, ['Backend', small, large]);
  return session.contenders(['gpu', 'cpu']).map((backend) => ({
    label: `${title} (${backend})`,
    async run() {
      const runners = [small, large].map((name, index) => {
        const inputs = createInputs(SIZES[index]);
        const expected = new Float64Array(inputs.a.subarray(0, 2 * FILLED)).fill(0, 0, FILLED);
        return { name, answer: { expected, tolerance: 0 }, enter: () => valarrayFill(backend, inputs, FILLED) };
      });
      const times = await session.compare(`fill (${backend})`, runners);
      const where = backend.toUpperCase();
      addRow(where, times[small], times[large]);
      session.target(
        `${where} fill's time ${large} over ${small}`,
        ratioOf(times[large], times[small]),
        'at most',
        MOST,
      );
    },
  }));
};
