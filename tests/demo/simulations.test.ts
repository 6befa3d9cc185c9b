// The demo's simulations against results that are known without them.
import { Valarray } from 'valarray';
import { expect, test } from 'vitest';
import { attractor } from '../../demo/simulations/attractor.ts';
import { doubleSlit } from '../../demo/simulations/double-slit.ts';
import { grayScott } from '../../demo/simulations/gray-scott.ts';
import { life, rule } from '../../demo/simulations/life.ts';
import { describeBackends } from '../support/backends.ts';

function run(simulation, steps, values) {
  for (let i = 0; i < steps; i++) simulation.step(values);
}

const range = (n) => Array.from({ length: n }, (_, i) => i);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

describeBackends('the Game of Life', () => {
  const n = 16;
  const cellsOf = (rows, x, y) =>
    rows
      .flatMap((row, j) => [...row].flatMap((mark, i) => (mark === '#' ? ((y + j) % n) * n + ((x + i) % n) : [])))
      .sort((a, b) => a - b);
  const living = ({ alive }) => Valarray.iota(alive.size, 'int32').view(alive.eq(1)).toArray();
  function board(cells) {
    const simulation = life(n, new Valarray(n * n));
    simulation.paint(cells);
    return simulation;
  }

  test('a glider has period 4, and goes round the torus in 4n steps', async () => {
    const glider = ['.#.', '..#', '###'];
    const simulation = board(cellsOf(glider, 0, 0));
    for (const early of [1, 2, 3]) {
      simulation.step();
      const translations = range(9).map((k) => cellsOf(glider, k % 3, Math.floor(k / 3)));
      expect(translations, `step ${early}`).not.toContainEqual(await living(simulation));
    }
    simulation.step();
    expect(await living(simulation)).toEqual(cellsOf(glider, 1, 1));
    run(simulation, 4 * n - 4);
    expect(await living(simulation)).toEqual(cellsOf(glider, 0, 0));
  });

  test("HighLife's replicator is two copies of itself after 12 steps", async () => {
    const replicator = ['..###', '.#..#', '#...#', '#..#.', '###..'];
    const simulation = board(cellsOf(replicator, 5, 5));
    run(simulation, 12, { table: rule([3, 6], [2, 3]) });
    const copies = [...cellsOf(replicator, 3, 3), ...cellsOf(replicator, 7, 7)];
    expect(new Set(await living(simulation))).toEqual(new Set(copies));
  });

  test('a dead cell fades by the afterglow', async () => {
    const simulation = board([0]);
    run(simulation, 2, { afterglow: 50 });
    expect(await simulation.field.get(0)).toBe(37);
  });
});

describeBackends('Gray-Scott', () => {
  test('a uniform field settles where feed, reaction and decay balance', async () => {
    const [feed, kill] = [0.05, 0.05];
    const simulation = grayScott(8, Valarray.full(64, 1));
    run(simulation, 400, { feed, kill });
    // u·v = feed + kill, and u·v² = feed·(1 − u).
    const steady = (feed + Math.sqrt(feed ** 2 - 4 * feed * (feed + kill) ** 2)) / (2 * (feed + kill));
    for (const v of await simulation.field.data()) expect(v).toBeCloseTo(steady, 4);
  });

  test('it follows a plain loop over the torus', async () => {
    const [n, feed, kill] = [12, 0.03, 0.057];
    const start = Valarray.random(n * n, { seed: 3 });
    const simulation = grayScott(n, start);
    run(simulation, 30, { feed, kill });

    const seeds = await start.toArray();
    let [u, v] = [seeds.map((s) => 1 - s / 2), seeds.map((s) => s / 4)];
    const at = (a, i, dx, dy) => a[((Math.floor(i / n) + dy + n) % n) * n + ((i + dx + n) % n)];
    const laplacian = (a, i) => at(a, i, 1, 0) + at(a, i, -1, 0) + at(a, i, 0, 1) + at(a, i, 0, -1) - 4 * a[i];
    for (let step = 0; step < 30; step++) {
      [u, v] = [
        u.map((x, i) => x + 0.2 * laplacian(u, i) - x * v[i] ** 2 + feed * (1 - x)),
        v.map((y, i) => y + 0.1 * laplacian(v, i) + u[i] * y ** 2 - (feed + kill) * y),
      ];
    }
    expect(largest((await simulation.field.toArray()).map((y, i) => y - v[i]))).toBeLessThan(1e-5);
  });
});

describeBackends('the double slit', () => {
  const n = 96;
  const column = (field, x) => range(n).map((y) => field[y * n + x]);

  test('the fringes are dark where the paths differ by half a wavelength, and bright at a whole one', async () => {
    const values = { wavelength: 1 / 8, gap: 0.35, slit: 0.04 };
    const simulation = doubleSlit(n);
    run(simulation, 300, values);
    // Two samples a quarter of a period apart give the amplitude.
    const screen = 66;
    const first = column(await simulation.u.data(), screen);
    run(simulation, 6, values);
    const amplitude = column(await simulation.u.data(), screen).map((u, y) => Math.hypot(u, first[y]));

    const path = (y, side) => Math.hypot(screen - n / 4, y - (n - 1) / 2 + (side * values.gap * n) / 2);
    const rowAt = (waves) => range(n).find((y) => path(y, 1) - path(y, -1) >= waves * values.wavelength * n - 0.4);
    const [middle, dark, bright] = [0, 0.5, 1].map((waves) => amplitude[rowAt(waves)]);
    expect(middle).toBeGreaterThan(0.1);
    expect(dark).toBeLessThan(0.25 * middle);
    expect(bright).toBeGreaterThan(0.7 * middle);
    expect(largest(amplitude.map((a, y) => a - amplitude[n - 1 - y]))).toBeLessThan(1e-4);
  });

  test('nothing passes a wall that is painted shut', async () => {
    const simulation = doubleSlit(n);
    simulation.paint(range(n).map((y) => y * n + 20));
    run(simulation, 60);
    const u = await simulation.u.data();
    expect(largest(column(u, 18))).toBeGreaterThan(0.1);
    expect(column(await simulation.field.data(), 20)).toEqual(Array(n).fill(1));
    expect(largest(column(u, 22))).toBe(0);
  });
});

describeBackends("Thomas's attractor", () => {
  test('with friction between 0.33 and 1, every particle comes to rest at x = y = z, where sin x = bx', async () => {
    const simulation = attractor(50);
    run(simulation, 500, { friction: 0.6, dt: 0.2 });
    const positions = await simulation.positions.data();
    positions.forEach((x, i) => {
      expect(Math.abs(x)).toBeCloseTo(1.66003, 3);
      expect(x).toBeCloseTo(positions[i - (i % 3)], 3);
    });
  });

  test('x is driven by y, y by z, and z by x', async () => {
    const { positions, step } = attractor(2);
    const [x, y, z] = (await positions.toArray()).slice(3);
    step({ friction: 0, dt: 1 });
    const expected = [x + Math.sin(y), y + Math.sin(z), z + Math.sin(x)];
    expect((await positions.toArray()).slice(3)).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  });
});
