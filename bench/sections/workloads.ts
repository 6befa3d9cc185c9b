// Every workload beside the peers, on the GPU and on the CPU.
import { CONTENDERS, type ContenderName } from '../contenders/index.ts';
import { fastestOf, ratioOf, runnerOf, type Section, type Session, type Times } from '../session.ts';
import { CORE_WORKLOADS, createProblem, titleOf, WORKLOAD_NAMES, type WorkloadName } from '../workloads.ts';

interface League {
  readonly title: string;
  readonly ours: ContenderName;
  readonly beside: readonly ContenderName[];
  readonly peers: readonly ContenderName[];
  /** The least speed-up over the fastest peer: as a geometric mean, on each core workload, and on each other one. */
  readonly least: { readonly mean: number; readonly core: number; readonly other?: number };
}

const LEAGUES: readonly League[] = [
  {
    title: 'GPU',
    ours: 'gpu',
    beside: ['gpu-fast', 'wgsl'],
    peers: ['jax-webgpu', 'tfjs'],
    least: { mean: 2, core: 1, other: 1 },
  },
  { title: 'CPU', ours: 'cpu', beside: [], peers: ['jax-wasm', 'loop'], least: { mean: 1.5, core: 0.9 } },
];

const MOST_OVER_DIRECT = 1.25;

const membersOf = ({ ours, beside, peers }: League): ContenderName[] => [ours, ...beside, ...peers];

export const geometricMean = (values: readonly number[]): number =>
  values.reduce((product, value) => product * value ** (1 / values.length), 1);

/** Gives the function that enters a workload's times in the league's table and targets. */
function scorer(session: Session, league: League): (workload: WorkloadName, times: Times) => void {
  const { title, ours, peers, least } = league;
  const members = session.contenders(membersOf(league));
  const titles = members.map((name) => CONTENDERS[name].title);
  const addRow = session.table(`${title}, milliseconds`, ['Workload', ...titles, 'Speed-up over the fastest peer']);
  const coreSpeedUps: number[] = [];
  return (workload, times) => {
    if (members.length === 0) return;
    const peer = fastestOf(times, peers);
    const speedUp = peer && ratioOf(times[peer], times[ours]);
    addRow(titleOf(workload), ...members.map((name) => times[name]), speedUp);
    if (!peer || speedUp === undefined) return;
    const isCore = CORE_WORKLOADS.includes(workload);
    const limit = isCore ? least.core : least.other;
    if (limit)
      session.target(`${title} speed-up over ${CONTENDERS[peer].title}: ${workload}`, speedUp, 'at least', limit);
    if (isCore && coreSpeedUps.push(speedUp) === CORE_WORKLOADS.length) {
      const name = `${title} speed-up over the fastest peer: geometric mean of the first six`;
      session.target(name, geometricMean(coreSpeedUps), 'at least', least.mean);
    }
  };
}

export const workloads: Section = (session) => {
  const scorers = LEAGUES.map((league) => scorer(session, league));
  const contenders = session.contenders(LEAGUES.flatMap(membersOf));
  return WORKLOAD_NAMES.filter((workload) => session.wants(workload)).map((workload) => ({
    label: titleOf(workload),
    async run() {
      const problem = createProblem(workload);
      // Fast math is there to be held against the direct WGSL, which only the core workloads have.
      const entered = contenders.filter(
        (name) => CORE_WORKLOADS.includes(workload) || !LEAGUES[0].beside.includes(name),
      );
      const times = await session.compare(
        workload,
        entered.map((name) => runnerOf(name, problem)),
      );
      for (const score of scorers) score(workload, times);
      const overDirect = ratioOf(times['gpu-fast'], times.wgsl);
      session.target(`Fast math's time over direct WGSL's: ${workload}`, overDirect, 'at most', MOST_OVER_DIRECT);
    },
  }));
};
