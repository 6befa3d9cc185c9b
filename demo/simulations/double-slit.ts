// A plane wave meets a wall with two slits. Lengths are fractions of the n × n tank.
import { abs, calc, maximum, slice, Valarray } from 'valarray';

type Mask = Valarray<'bool'>;
const SPEED = 0.5; // cells per step

export function doubleSlit(n: number, start: Valarray = new Valarray(n * n)) {
  const cell = Valarray.iota(n * n, 'int32');
  const [column, row] = [cell.mod(n), cell.div(n)];
  const fromMiddle = (i: Valarray) => abs(i.sub((n - 1) / 2)).div(n);
  const [x, y] = [column, row].map((i) => fromMiddle(i.astype('float32')));
  // Friction grows towards the edges, so that nothing echoes.
  const margin = maximum(x, y).sub(0.4).maximum(0);
  const keep = calc`exp(-8000 / ${n} * ${margin} * ${margin})`;
  const barrier = abs(column.sub(n >> 2)).le(n >> 7);
  const painted = new Valarray(n * n, 'bool');
  const [u, velocity] = [start.copy(), new Valarray(n * n)];
  // From 0 to 1, with walls brighter than any crest.
  const shade = (wall: Mask) => calc`${wall} ? 1 : 0.35 + 0.4 * tanh(2 * ${u})`;
  const field = shade(barrier);
  let phase = 0;

  return {
    u,
    field,
    step({ wavelength = 0.06, gap = 0.2, slit = 0.04 } = {}): void {
      const closed = abs(y.sub(gap / 2)).gt(slit / 2);
      const wall = barrier.and(closed).or(painted);
      const across = u.shift(1, n).add(u.shift(-1, n));
      const pull = calc`${across} + ${u.shift(n)} + ${u.shift(-n)} - 4 * ${u}`;
      velocity.addAssign(pull.mul(SPEED ** 2)).mulAssign(keep);

      const turn = (2 * Math.PI * SPEED) / (wavelength * n);
      phase += turn;
      velocity.view(slice(n >> 3, n, n)).addAssign(turn * Math.cos(phase));
      u.addAssign(velocity).view(wall).fill(0);
      field.assign(shade(wall));
    },
    paint(cells: number[]): void {
      painted.view(cells).fill(true);
      field.view(cells).fill(1);
    },
  };
}
