// Whether `backend: 'auto'` takes the better backend at every size, for little work an element and for much.
import { fastestOf, ratioOf, runnerOf, type Section } from '../session.ts';
import { createProblem, formatSize, titleOf } from '../workloads.ts';

const SIZES = Array.from({ length: 11 }, (_, step) => 16 * 4 ** step);
const WORKLOADS = ['axpy', 'formula'] as const;
const MOST = 1.2;

export const auto: Section = (session) => {
  const contenders = session.contenders(['auto', 'cpu', 'gpu']);
  if (!contenders.includes('auto')) return [];
  return WORKLOADS.filter((workload) => session.wants(workload)).flatMap((workload) => {
    const columns = ['Elements', 'auto', 'CPU', 'GPU', 'auto over the better'];
    const addRow = session.table(`Backends by size, milliseconds: ${workload}`, columns);
    const ratios: number[] = [];
    return SIZES.map((size) => ({
      label: `auto: ${titleOf(workload, { size })}`,
      async run() {
        const problem = createProblem(workload, { size });
        const runners = contenders.map((name) => runnerOf(name, problem));
        const times = await session.compare(`${workload}, ${formatSize(size)}`, runners);
        const better = fastestOf(times, ['cpu', 'gpu']);
        const ratio = better && ratioOf(times.auto, times[better]);
        addRow(formatSize(size), times.auto, times.cpu, times.gpu, ratio);
        if (ratio === undefined || ratios.push(ratio) < SIZES.length) return;
        const name = `auto's time over the better backend's, at the worst size: ${workload}`;
        session.target(name, Math.max(...ratios), 'at most', MOST);
      },
    }));
  });
};
