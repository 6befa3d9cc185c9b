// Runs in a page: every way that a contender writes every workload, once, at a small size.
import { answerFor, CONTENDERS } from '../../bench/contenders/index.ts';
import { runBenchmark } from '../../bench/index.ts';
import { check } from '../../bench/measure.ts';
import { createProblem, WORKLOAD_NAMES } from '../../bench/workloads.ts';

/** The direct shaders have no ragged edges, and need this many elements to fill their largest tiles. */
const DIRECT_SIZE = 512 ** 2;
const STEPS = { heat: { steps: 3 }, logistic: { size: 1024, steps: 100 } };

export async function verdictsOf(contender) {
  const verdicts = {};
  for (const workload of WORKLOAD_NAMES) {
    const size = contender === 'wgsl' ? DIRECT_SIZE : 256 ** 2;
    const problem = createProblem(workload, { size, ...STEPS[workload] });
    const entry = await CONTENDERS[contender].enter(problem);
    if (typeof entry === 'string') {
      verdicts[workload] = entry;
      continue;
    }
    for (const run of Object.values(entry.variants)) {
      const outcome = await run();
      check(await outcome.read(), answerFor(contender, problem));
      outcome.free?.();
      verdicts[workload] = 'right';
    }
    entry.free?.();
  }
  return verdicts;
}

export { runBenchmark };
