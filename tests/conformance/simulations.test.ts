// Whole computations with known results.
import { expect, it } from 'vitest';
import { Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, expectData, within } from '../support/expectations.ts';
import { heatStep } from '../support/heat.ts';
import { tabulate } from '../support/model.ts';
import { sampleValues } from '../support/samples.ts';

const total = (values) => values.reduce((sum, value) => sum + value, 0);

describeBackends('heat on a torus', () => {
  const [width, height] = [37, 26];

  it('is conserved while it evens out', async () => {
    const start = sampleValues('uint8', width * height);
    const u = Valarray.from(start);
    for (let step = 0; step < 1500; step++) u.assign(heatStep(u, width));
    const end = await u.data();
    expect(Math.abs(total(end) / total(start) - 1)).toBeLessThan(1e-5);
    await expectData(
      u,
      start.map(() => total(start) / start.length),
      'field',
      within(0.01),
    );
  });

  it('damps a wave by the factor that theory gives', async () => {
    const [alongX, alongY] = [(2 * Math.PI) / width, (4 * Math.PI) / height];
    const wave = tabulate(width * height, (index) =>
      Math.sin(alongX * (index % width) + alongY * Math.floor(index / width)),
    );
    const factor = 1 + 0.2 * (2 * Math.cos(alongX) + 2 * Math.cos(alongY) - 4);
    let u = Valarray.from(wave);
    for (let step = 0; step < 25; step++) u = heatStep(u, width);
    await expectData(
      u,
      wave.map((value) => value * factor ** 25),
      'field',
      within(1e-6),
    );
  });
});

describeBackends('conjugate gradients', () => {
  it('solve a Poisson problem with no readback inside the loop', async () => {
    const side = 31;
    const h = 1 / (side + 1);
    const onGrid = (f) =>
      tabulate(side * side, (index) => f(((index % side) + 1) * h, (Math.floor(index / side) + 1) * h));
    // Zero on the boundary, and cubic in each direction, which the five-point stencil differentiates exactly.
    const solution = onGrid((x, y) => (x - x ** 3) * (y - y * y));
    const source = onGrid((x, y) => (6 * x * (y - y * y) + 2 * (x - x ** 3)) * h * h);
    const minusLaplacian = (u) =>
      u.mul(4).sub(u.shift(1, side)).sub(u.shift(-1, side)).sub(u.shift(side)).sub(u.shift(-side));

    const u = new Valarray(side * side);
    const residual = Valarray.from(source);
    const direction = residual.copy();
    const firstNorm = residual.dot(residual);
    let norm = firstNorm;
    const { bytesDownloaded } = await cost(() => {
      for (let iteration = 0; iteration < 90; iteration++) {
        const image = minusLaplacian(direction);
        const length = norm.div(direction.dot(image));
        u.addAssign(direction.mul(length));
        residual.subAssign(image.mul(length));
        const nextNorm = residual.dot(residual);
        direction.assign(residual.add(direction.mul(nextNorm.div(norm))));
        norm = nextNorm;
      }
      return u.ready();
    });
    expect(bytesDownloaded).toBe(0);
    expect(await norm.div(firstNorm)).toBeLessThan(1e-10);
    await expectData(u, solution, 'solution', within(1e-6));
  });
});
