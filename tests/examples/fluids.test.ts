// The fluid examples, against published figures and exact solutions.
import { Valarray } from 'valarray';
import { expect, test } from 'vitest';
import cavity, { velocity } from '../../examples/cavity.ts';
import latticeBoltzmann, { equilibrium, moments, streamAndCollide } from '../../examples/lattice-boltzmann.ts';
import stableFluids from '../../examples/stable-fluids.ts';
import { describeExample, distance, run, tabulate } from './run.ts';

const { PI, cos, exp, sin } = Math;

describeExample('the lid-driven cavity', () => {
  // From Ghia, Ghia and Shin (1982), at a Reynolds number of 100: u by height, and v by distance from the left wall.
  const U = {
    0.1016: -0.06434,
    0.2813: -0.15662,
    0.4531: -0.2109,
    0.6172: -0.13641,
    0.7344: 0.00332,
    0.8516: 0.23151,
    0.9531: 0.68717,
  };
  const V = { 0.0938: 0.12317, 0.2344: 0.17527, 0.5: 0.05454, 0.8047: -0.24533, 0.9063: -0.16914, 0.9531: -0.08864 };

  test("the velocities on the centre lines are within 1% of the lid's speed of Ghia's", async () => {
    const cells = 32;
    const { psi } = run(cavity, cavity.start(cells + 1), 1200, { reynolds: 100 });
    const [u, v] = velocity(psi);
    const [upwards, across] = [
      await u.view(`::-1, ${cells / 2 - 1}`).toArray(),
      await v.view(`${cells / 2 - 1}`).toArray(),
    ];
    for (const [line, published] of [
      [upwards, U],
      [across, V],
    ]) {
      for (const [place, expected] of Object.entries(published)) {
        const at = Number(place) * cells - 1;
        const found = line[Math.floor(at)] * (1 - (at % 1)) + line[Math.floor(at) + 1] * (at % 1);
        expect(Math.abs(found - expected), `at ${place}`).toBeLessThan(0.01);
      }
    }
  });
});

/** A Taylor-Green vortex on an n × n torus, and the factor by which it decays. */
function taylorGreen(n, speed) {
  const k = (2 * PI) / n;
  return {
    u: tabulate([n, n], (y, x) => speed * sin(k * x) * cos(k * y)),
    v: tabulate([n, n], (y, x) => -speed * cos(k * x) * sin(k * y)),
    decay: (viscosity, steps) => exp(-2 * viscosity * k * k * steps),
  };
}

describeExample('lattice Boltzmann', () => {
  test('a Taylor-Green vortex decays at the rate that the viscosity gives', async () => {
    const [n, speed, viscosity, steps] = [36, 0.01, 0.05, 200];
    const { u, v, decay } = taylorGreen(n, speed);
    const torus = { step: (state) => ({ ...state, f: streamAndCollide(state, viscosity) }) };
    const { f } = run(torus, { f: equilibrium(1, u, v), solid: Valarray.zeros([n, n], 'bool') }, steps);
    const [, lastU, lastV] = moments(f);
    expect(await distance(lastU, u, decay(viscosity, steps))).toBeLessThan(0.01 * speed);
    expect(await distance(lastV, v, decay(viscosity, steps))).toBeLessThan(0.01 * speed);
  });

  test("the wind between two walls takes Poiseuille's parabola", async () => {
    const [h, w, wind] = [13, 30, 0.02];
    const solid = tabulate([h, w], (y) => Number(y === 0 || y === h - 1)).gt(0);
    const { f } = run(latticeBoltzmann, { f: equilibrium(1, Valarray.zeros([h, w]), 0), solid }, 400, {
      wind,
      viscosity: 0.1,
    });
    const profile = await moments(f)[1]
      .view(`1:-1, ${w / 2}`)
      .toArray();
    // The fluid sticks half a cell outside the first and last rows.
    const parabola = (i) => 1 - ((2 * i + 1) / profile.length - 1) ** 2;
    expect(profile[5]).toBeGreaterThan(wind / 10);
    expect(profile.map((u) => u / profile[5])).toEqual(profile.map((_, i) => expect.closeTo(parabola(i), 1.5)));
  });
});

describeExample('stable fluids', () => {
  const n = 30;
  const still = { force: 0, fresh: 0, viscosity: 0 };
  const flowing = (fields) => ({ ...stableFluids.start(n), ...fields });

  test('a slow Taylor-Green vortex decays at the rate that the viscosity gives', async () => {
    const [speed, viscosity, steps] = [0.001, 0.05, 100];
    const { u, v, decay } = taylorGreen(n, speed);
    const last = run(stableFluids, flowing({ u, v }), steps, { ...still, viscosity });
    expect(await distance(last.u, u, decay(viscosity, steps))).toBeLessThan(0.01 * speed);
  });

  test('an even flow carries the dye round the torus', async () => {
    const pattern = (y, x) => ((((7 * y + 3 * x) % n) + n) % n) / n;
    const [u, v] = [Valarray.full([n, n], 2), Valarray.full([n, n], -1)];
    const { dye } = run(stableFluids, flowing({ u, v, dye: tabulate([n, n], pattern) }), 4, still);
    expect(
      await distance(
        dye,
        tabulate([n, n], (y, x) => pattern(y + 4, x - 8)),
      ),
    ).toBeLessThan(1e-6);
  });

  test('the pressure takes away a flow that only compresses', async () => {
    const [u, v] = [0, 1].map((axis) => tabulate([n, n], (...at) => 0.01 * sin((6 * PI * at[1 - axis]) / n)));
    const last = run(stableFluids, flowing({ u, v }), 10, still);
    expect(await distance(last.u, u, 0)).toBeLessThan(1e-4);
    expect(await distance(last.v, v, 0)).toBeLessThan(1e-4);
  });
});
