// Conway's Game of Life and its relatives on an n × n torus, all in 32-bit integers.
import { maximum, shr, Valarray } from 'valarray';

/** Bit k: an empty cell with k neighbours is born. Bit 9 + k: a live one survives. */
export function rule(born: number[], survive: number[]): number {
  const bits = [...born, ...survive.map((k) => 9 + k)];
  return bits.reduce((all, bit) => all | (1 << bit), 0);
}

export const CONWAY = rule([3], [2, 3]);

/** `start` is each cell's chance of being alive. */
export function life(n: number, start: Valarray = Valarray.full(n * n, 0.35)) {
  const alive = Valarray.random(n * n, { seed: 1 })
    .lt(start)
    .astype('int32');
  const field = alive.mul(255);

  return {
    alive,
    field,
    step({ table = CONWAY, afterglow = 90 } = {}): void {
      const three = alive.add(alive.cshift(1, n)).add(alive.cshift(-1, n));
      const nine = three.add(three.cshift(n)).add(three.cshift(-n));
      alive.assign(shr(table, nine.add(alive.mul(8))).bitAnd(1));

      const faded = field.minimum(150).mul(afterglow).div(100);
      field.assign(maximum(alive.mul(255), faded));
    },
    paint(cells: number[]): void {
      alive.view(cells).fill(1);
      field.view(cells).fill(255);
    },
  };
}
