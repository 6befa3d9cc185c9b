// The Mandelbrot set in float64, down to a picture that is 1e-12 wide. The GPU and the CPU give the same counts.
import { calc, draw, iterate, Valarray, where } from 'valarray';
import type { Example } from './example.ts';

type Doubles = Valarray<'float64'>;
type State = { turns: Valarray; width: Doubles };

// The orbit of this point ends in a repelling fixed point, so the set has branches round it at every depth.
const defaults = { re: -0.1010963638456222, im: 0.9562865108091415, limit: 200, zoom: 0.03 };

const [WIDEST, NARROWEST] = [3, 1e-12];

export function escapeTimes(n: number, width: Doubles, { re, im, limit } = defaults): Valarray {
  const [down, right] = Valarray.coordinates([n, n], 'float64').map(
    (index) => calc`(${index} / ${n} - 0.5) * ${width}`,
  );
  const [cx, cy] = [right.add(re), down.neg().add(im)];
  const none = Valarray.zeros([n, n]);
  return iterate(
    limit,
    { x: cx, y: cy, turns: none },
    ({ x, y, turns }) => ({
      x: calc`${x} * ${x} - ${y} * ${y} + ${cx}`,
      y: calc`2 * ${x} * ${y} + ${cy}`,
      turns: turns.add(1),
    }),
    { while: ({ x, y }) => x.mul(x).add(y.mul(y)).le(4) },
  ).turns;
}

export function step({ turns, width }: State, parameters = defaults): State {
  const narrower = width.mul(1 - parameters.zoom).maximum(NARROWEST);
  const next = where(width.gt(NARROWEST), narrower, WIDEST);
  return { turns: escapeTimes(turns.shape[0], next, parameters), width: next };
}

export const start = (n: number): State => ({
  turns: Valarray.zeros([n, n]),
  width: Valarray.full(1, WIDEST, 'float64'),
});

export default {
  title: 'Deep zoom',
  summary: 'The Mandelbrot set in double precision, down to a width of a trillionth.',
  cpu: { size: 250, stepsPerFrame: 1 },
  gpu: { size: 400, stepsPerFrame: 1 },
  defaults,
  sliders: { zoom: { label: 'Zoom speed', min: 0, max: 0.1, step: 0.01 } },
  start,
  step,
  show: ({ turns }, canvas) => {
    const least = turns.min();
    return draw(turns.sub(least).sqrt(), canvas, { colormap: 'magma', range: [0, 7] });
  },
} satisfies Example<State, typeof defaults>;
