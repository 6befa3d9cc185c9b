// Ten times the elements, or the steps, should cost about ten times the time.
import { ratioOf, runnerOf, type Section } from '../session.ts';
import { createProblem, titleOf, type WorkloadName } from '../workloads.ts';

const FACTOR = 10;
const MOST = 12;

type Case = readonly [WorkloadName, grows: 'size' | 'steps', { size: number; steps?: number }];

/** A server's last cache holds tens of MiB, and the smaller size must already be past it. */
const CASES: readonly Case[] = [
  ['axpy', 'size', { size: 2 ** 23 }],
  ['dot', 'size', { size: 2 ** 23 }],
  ['heat', 'steps', { size: 512 ** 2, steps: 20 }],
  ['logistic', 'steps', { size: 2 ** 14, steps: 500 }],
];

export const growth: Section = (session) => {
  const addRow = session.table('Growth, milliseconds', ['Workload', 'Backend', 'Ten times the', 'Before', 'After']);
  const backends = session.contenders(['gpu', 'cpu']);
  return CASES.filter(([workload]) => backends.length > 0 && session.wants(workload)).map(
    ([workload, grows, shape]) => {
      const what = grows === 'size' ? 'elements' : 'steps';
      return {
        label: `${workload}, ten times the ${what}`,
        async run() {
          const before = createProblem(workload, shape);
          const after = createProblem(workload, { ...shape, [grows]: FACTOR * before[grows] });
          for (const backend of backends) {
            const runners = [runnerOf(backend, before, 'before'), runnerOf(backend, after, 'after')];
            const times = await session.compare(`growth of ${workload} (${backend})`, runners);
            const where = backend.toUpperCase();
            addRow(titleOf(workload, shape), where, what, times.before, times.after);
            const name = `${where} time for ten times the ${what}: ${workload}`;
            session.target(name, ratioOf(times.after, times.before), 'at most', MOST);
          }
        },
      };
    },
  );
};
