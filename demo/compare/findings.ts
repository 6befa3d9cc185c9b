// What a sweep's measurements say.

export interface Difference {
  readonly absolute: number;
  /** The CPU's answer at that element, which gives the difference its scale. */
  readonly at: number;
}

export interface Measurement {
  readonly size: number;
  readonly cpuMs: number;
  readonly gpuMs?: number;
  readonly difference?: Difference;
}

/** Two NaNs agree, as do equal infinities. A NaN on one side only is infinitely far off. */
export function largestDifference(gpu: ArrayLike<number>, cpu: ArrayLike<number>): Difference {
  let largest: Difference = { absolute: 0, at: 0 };
  for (let i = 0; i < cpu.length; i++) {
    if (Object.is(gpu[i], cpu[i])) continue;
    const gap = Math.abs(gpu[i] - cpu[i]);
    const absolute = Number.isNaN(gap) ? Infinity : gap;
    if (absolute > largest.absolute) largest = { absolute, at: cpu[i] };
  }
  return largest;
}

export const worstDifference = (measurements: readonly Measurement[]): Difference | undefined =>
  measurements.flatMap(({ difference }) => difference ?? []).sort((x, y) => y.absolute - x.absolute)[0];

/** The size from which the GPU stays ahead, where the two lines cross on a log-log chart. */
export function crossover(measurements: readonly Measurement[]): number | undefined {
  const leads = measurements.map(({ cpuMs, gpuMs = Infinity }) => Math.log(cpuMs / gpuMs));
  const behind = leads.findLastIndex((lead) => !(lead > 0));
  if (behind === leads.length - 1) return undefined;
  if (behind < 0) return measurements[0].size;
  const [low, high] = [measurements[behind].size, measurements[behind + 1].size];
  return Math.round(low * (high / low) ** (leads[behind] / (leads[behind] - leads[behind + 1])));
}
