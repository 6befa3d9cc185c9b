// Two chemicals on an n × n torus. Both diffuse, and v feeds on u: u + 2v → 3v.
import { calc, gslice, Valarray } from 'valarray';

export function grayScott(n: number, start: Valarray = patches(n)) {
  const u = start.mul(-0.5).add(1);
  const v = start.mul(0.25);

  const laplacian = (a: Valarray): Valarray => {
    const across = a.cshift(1, n).add(a.cshift(-1, n));
    return calc`${across} + ${a.cshift(n)} + ${a.cshift(-n)} - 4 * ${a}`;
  };

  return {
    field: v,
    step({ feed = 0.03, kill = 0.057 } = {}): void {
      const reaction = calc`${u} * ${v} * ${v}`;
      u.addAssign(calc`0.2 * ${laplacian(u)} - ${reaction} + ${feed} * (1 - ${u})`);
      v.addAssign(calc`0.1 * ${laplacian(v)} + ${reaction} - ${feed + kill} * ${v}`);
    },
    paint(cells: number[]): void {
      v.view(cells).fill(0.5);
    },
  };
}

/** Scattered squares: strides of 0 stretch each random number over 8 × 8 cells. */
function patches(n: number): Valarray {
  const m = n / 8;
  const seeds = Valarray.random(m * m, { seed: 7 }).lt(0.04);
  const stretched = gslice(0, [m, 8, m, 8], [m, 0, 1, 0]);
  return seeds.astype('float32').view(stretched).copy();
}
