// Where a million stars of a spiral galaxy lie thickest: a histogram, shown on a log scale between two percentiles.
import { calc, draw, histogram, quantile, type Scalar, Valarray } from 'valarray';
import type { Example } from './example.ts';

type State = { x: Valarray; y: Valarray; counts: Valarray<'uint32'>; low: Scalar; high: Scalar };
const defaults = { spin: 0.005, reach: 2.5, lowest: 30, highest: 99.9 };
const BINS = 300;

/** The counts of the points, and the limits of the colours. Percentiles keep a few full bins from dimming the rest. */
export function binned(x: Valarray, y: Valarray, { reach, lowest, highest } = defaults): State {
  const range = [-reach, reach] as const;
  const counts = histogram([y, x], { bins: [BINS, BINS], range: [range, range] });
  const limits = quantile(counts, [lowest / 100, highest / 100]);
  return { x, y, counts, low: limits.min(), high: limits.max() };
}

export function step({ x, y }: State, parameters = defaults): State {
  const [cos, sin] = [Math.cos(parameters.spin), Math.sin(parameters.spin)];
  return binned(calc`${cos} * ${x} - ${sin} * ${y}`, calc`${sin} * ${x} + ${cos} * ${y}`, parameters);
}

/** A disc that thins out exponentially. Its stars scatter round two logarithmic spirals. */
export function start(n: number, parameters = defaults): State {
  const [a, b] = [1, 2].map((seed) => Valarray.random(n, { seed }));
  const [stray, dx, dy] = [3, 4, 5].map((seed) => Valarray.randomNormal(n, { seed }));
  const radius = calc`0.01 - 0.4 * log((1 - ${a}) * (1 - ${b}))`;
  const arm = Valarray.iota(n, 'int32').mod(2).astype('float32');
  const angle = calc`${Math.PI} * ${arm} - 3.2 * log(${radius}) + 0.3 * ${stray} * (1 + abs(${stray}) / 2)`;
  const x = calc`${radius} * cos(${angle}) + 0.04 * ${dx}`;
  return binned(x, calc`${radius} * sin(${angle}) + 0.04 * ${dy}`, parameters);
}

export default {
  title: 'Density plot',
  summary: 'A million stars are counted in bins, and the counts are shown on a log scale between two percentiles.',
  cpu: { size: 1_000_000, stepsPerFrame: 1 },
  gpu: { size: 1_000_000, stepsPerFrame: 1 },
  defaults,
  sliders: {
    reach: { label: 'Half width', min: 0.5, max: 5, step: 0.1 },
    lowest: { label: 'Lower percentile', min: 0, max: 80, step: 1 },
    highest: { label: 'Upper percentile', min: 90, max: 100, step: 0.1 },
  },
  start,
  step,
  show: ({ counts, low, high }, canvas) =>
    draw(counts, canvas, { colormap: 'inferno', scale: 'log', range: [low, high], origin: 'lower' }),
} satisfies Example<State, typeof defaults>;
