// What expressions cost, counted and never timed: kernels, compilations and bytes read back.
import { expect, it } from 'vitest';
import { gslice, slice, Valarray, where } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, expectData, within } from '../support/expectations.ts';
import { heatStep, heatStepByLoops } from '../support/heat.ts';
import { iota } from '../support/model.ts';
import { resident, sampleValues } from '../support/samples.ts';

const WIDTH = 64;
const FIELD = sampleValues('float32', WIDTH * 48);

const costOfComputing = (result) => cost(() => result.ready());

describeBackends('a heat step', (backend) => {
  it('is one kernel', async () => {
    const next = heatStep(await resident(FIELD), WIDTH);
    const { kernels, dispatches } = await costOfComputing(next);
    expect([kernels, dispatches]).toEqual([1, backend === 'gpu' ? 1 : 0]);
    await expectData(next, heatStepByLoops(Float64Array.from(FIELD), WIDTH), 'field', within(1e-5));
  });

  it('compiles nothing for another coefficient or size', async () => {
    await heatStep(await resident(FIELD), WIDTH).ready();
    for (const [rate, width, rows] of [
      [0.125, WIDTH, 48],
      [1, WIDTH, 48],
      [0, WIDTH, 48],
      [0.07, 32, 80],
    ]) {
      const field = FIELD.slice(0, width * rows);
      const next = heatStep(await resident(field), width, rate);
      expect((await costOfComputing(next)).shadersCompiled).toBe(0);
      await expectData(next, heatStepByLoops(Float64Array.from(field), width, rate), 'field', within(1e-5));
    }
  });

  it.each([
    ['in one task', () => {}],
    ['with a wait in each tenth', (u, step) => step % 10 === 0 && u.ready()],
  ])('runs 1,000 times %s, and reads nothing back', async (_, afterStep) => {
    const u = await resident(FIELD);
    let expected = Float64Array.from(FIELD);
    const spent = await cost(async () => {
      for (let step = 0; step < 1000; step++) {
        u.assign(heatStep(u, WIDTH));
        u.view(slice(0, WIDTH, 1)).fill(1);
        expected = heatStepByLoops(expected, WIDTH).fill(1, 0, WIDTH);
        const waiting = afterStep(u, step);
        if (waiting) await waiting;
      }
      await u.ready();
    });
    expect([spent.bytesDownloaded, spent.bytesUploaded]).toEqual([0, 0]);
    expect(spent.kernels).toBeLessThanOrEqual(2000);
    expect(spent.shadersCompiled).toBeLessThanOrEqual(3);
    expect(spent.submits).toBeLessThanOrEqual(200);
    await expectData(u, expected, 'field', within(1e-5));
  });
});

describeBackends('a long chain', () => {
  it('of 100,000 operations works, with few shaders', async () => {
    let a = Valarray.iota(5, 'int32');
    let expected = iota(5);
    for (let link = 0; link < 50_000; link++) {
      a = a.mul(3).add(link);
      expected = expected.map((value) => (value * 3 + link) | 0);
    }
    expect((await cost(() => expectData(a, expected))).shadersCompiled).toBeLessThanOrEqual(4);
  });

  it('is disposed without being computed, and without recursion', async () => {
    const a = Valarray.of(1);
    const { kernels } = await cost(async () => {
      for (let link = 0; link < 100_000; link++) a.addAssign(1);
      a.dispose();
      await new Valarray().ready();
    });
    expect(kernels).toBe(0);
  });

  it('that uses each value twice does not double at each link', async () => {
    let a = Valarray.from([1, 3], 'uint32');
    for (let link = 0; link < 200; link++) a = a.add(a).sub(a).add(1);
    await expectData(a, [201, 203]);
  });

  it('of Scalars stays where it is computed', async () => {
    const a = await resident([1, 2, 3], 'int32');
    let total = a.sum();
    for (let link = 0; link < 2000; link++) total = total.add(1);
    expect((await costOfComputing(total)).bytesDownloaded).toBe(0);
    expect(await total).toBe(2006);
  });
});

describeBackends('fusion', () => {
  it('runs nothing until a read, and nothing for a second read or a copy', async () => {
    const a = await resident(FIELD);
    let result: Valarray;
    expect((await cost(() => (result = a.add(1).mul(a).shift(3)))).kernels).toBe(0);
    expect((await cost(() => result.data())).kernels).toBe(1);
    expect((await cost(() => Promise.all([result.data(), result.copy().data()]))).kernels).toBe(0);
  });

  it('takes gathers and helpers into the kernel that reads them', async () => {
    const [a, indices] = [await resident(FIELD), await resident([5, 3, 99, 3, 0, 7], 'uint32')];
    const gathers = a
      .view(slice(9, 6, -1))
      .add(a.view(gslice(1, [2, 3], [64, 2])))
      .mul(a.view(indices));
    const checkingIndices = (await costOfComputing(a.view(indices.add(0)).copy())).kernels - 1;
    await a.view(indices).data();
    expect(checkingIndices).toBeGreaterThan(0);
    expect((await costOfComputing(gathers)).kernels).toBe(1);
    const helpers = where(a.gt(0), a.sqrt(), Valarray.linspace(0, 1, a.size))
      .clamp(0, 2)
      .add(Valarray.random(a.size));
    expect((await costOfComputing(helpers.floor().astype('uint8'))).kernels).toBe(1);
  });

  it('takes an expression into its reduction', async () => {
    const [a, b] = [await resident(FIELD), await resident(FIELD)];
    const { kernels } = await costOfComputing(a.sum());
    for (const fused of [a.dot(b), a.sub(b.cshift(1)).abs().max(), a.gt(b).count(), a.view(a.gt(0)).sum()]) {
      expect((await costOfComputing(fused)).kernels).toBeLessThanOrEqual(kernels);
    }
  });

  it('takes the right side into a scatter, and sends no indices for a gslice', async () => {
    const [a, b] = [await resident(FIELD), await resident(iota(600))];
    for (const selector of [slice(1, 600, 2), gslice(3, [10, 20, 3], [300, 9, 2])]) {
      a.view(selector).addAssign(b.mul(b).cshift(1).sub(2));
      expect(await costOfComputing(a)).toMatchObject({ kernels: 1, bytesUploaded: 0, bytesDownloaded: 0 });
    }
  });

  it('makes one write of a loop of set calls', async () => {
    const a = await resident(FIELD);
    for (let index = 0; index < 1000; index++) a.set(index * 3, index);
    expect((await costOfComputing(a)).kernels).toBe(1);
    await expectData(
      a,
      FIELD.map((value, index) => (index % 3 === 0 && index < 3000 ? index / 3 : value)),
    );
  });
});

describeBackends('a mask', (backend) => {
  it('needs no compaction for a single value', async () => {
    const a = await resident(FIELD);
    for (const method of ['fill', 'addAssign', 'mulAssign']) {
      a.view(a.gt(2))[method](3);
      expect(await costOfComputing(a)).toMatchObject({ kernels: 1, bytesDownloaded: 0 });
    }
    await expectData(
      a,
      FIELD.map((value) => (value > 2 ? 18 : value)),
    );
  });

  it('needs no readback for any write', async () => {
    const [a, b] = [await resident([1, -2, 3, -4]), await resident([10, 20, 30, 40])];
    const { bytesDownloaded } = await cost(() => {
      const mask = a.lt(0);
      a.view(mask).assign(b.view(mask));
      a.view(mask).addAssign([1, 2]);
      a.view(mask.not()).mulAssign(b.view(b.gt(25)));
      a.view(slice(0, 2, 1)).subAssign(b.view(mask));
      return a.ready();
    });
    expect(bytesDownloaded).toBe(0);
    await expectData(a, [10, -19, 120, 42]);
  });

  it('reads back only its count for a copy', async () => {
    const a = await resident(FIELD);
    const { bytesDownloaded } = await cost(async () => (await a.view(a.gt(0)).copy()).ready());
    expect(bytesDownloaded).toBe(backend === 'gpu' ? 4 : 0);
  });
});
