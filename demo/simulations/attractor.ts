// Particles in Thomas's flow: x' = sin y − bx, y' = sin z − by, z' = sin x − bz.
import { calc, Valarray } from 'valarray';

export function attractor(count: number) {
  // x, y, z, x, y, z, …: the layout of a three.js position attribute.
  const positions = Valarray.randomNormal(3 * count, { seed: 1 }).mul(2);

  return {
    positions,
    step({ friction = 0.19, dt = 0.04 } = {}): void {
      // Turning each row of three gives y, z, x.
      const next = positions.cshift(1, 3);
      const velocity = calc`sin(${next}) - ${friction} * ${positions}`;
      positions.addAssign(velocity.mul(dt));
    },
  };
}
