// configure(), stats() and explain().
import { expect, it } from 'vitest';
import { configure, stats, Valarray } from '../../src/index.ts';
import { describeBackends } from '../support/backends.ts';
import { cost, expectData, expectRejection, within } from '../support/expectations.ts';
import { heatStep } from '../support/heat.ts';
import { iota } from '../support/model.ts';
import { resident } from '../support/samples.ts';

describeBackends('explain', (backend) => {
  const place = backend === 'gpu' ? 'GPU' : 'CPU';

  it('tells of each kernel, where it runs and why, and runs none', async () => {
    const next = heatStep(await resident(iota(64)), 8);
    let text: string;
    expect(await cost(async () => (text = await next.explain()))).toMatchObject({ kernels: 0, shadersCompiled: 0 });
    expect(text).toContain('1 kernel');
    expect(text).toContain(`on the ${place}, because the backend is '${place.toLowerCase()}'`);
    expect(text.includes('@compute')).toBe(backend === 'gpu');
    await next.ready();
    expect(await next.explain()).toContain('0 kernels');
  });

  it('counts the kernels that a read then runs', async () => {
    const a = await resident(iota(64));
    for (const result of [heatStep(heatStep(a, 8), 8), a.add(1).mod(3).add(1), a.div(a.sum()), a.view([1, 2]).max()]) {
      const listed = (await result.explain()).match(/^Kernel \d+/gm).length;
      expect((await cost(() => result.ready())).kernels).toBe(listed);
    }
  });

  it('names what has no shader', async () => {
    const a = await resident(iota(4));
    for (const [result, cause] of [
      [a.mod(3), 'mod on floats'],
      [a.apply((x) => x), 'apply'],
      [a.astype('float64').mod(3), 'mod on floats'],
    ]) {
      expect(await result.explain()).toContain(`on the CPU, because ${cause} has no shader`);
    }
  });
});

describeBackends('stats', (backend) => {
  it('is a snapshot', async () => {
    const before = stats();
    const kept = { ...before };
    await Valarray.of(1).add(1).data();
    expect(before).toEqual(kept);
    expect(stats()).not.toEqual(kept);
  });

  it('counts the work and the bytes moved each way', async () => {
    const spent = await cost(() => Valarray.from(iota(1000), 'uint32').bitNot().shr(3).neg().data());
    const onGpu = {
      shadersCompiled: 1,
      dispatches: 1,
      cpuKernels: 0,
      bytesUploaded: 4000,
      bytesDownloaded: 4000,
    };
    const onCpu = {
      shadersCompiled: 0,
      dispatches: 0,
      cpuKernels: 1,
      bytesUploaded: 0,
      bytesDownloaded: 0,
    };
    expect(spent).toMatchObject(backend === 'gpu' ? onGpu : onCpu);
    expect([spent.submits > 0, stats().gpuBytesHeld >= 4000]).toEqual([backend === 'gpu', backend === 'gpu']);
  });
});

describeBackends('configure', (backend) => {
  it('rejects a bad setting, and applies none of the call', async () => {
    const other = backend === 'gpu' ? 'cpu' : 'auto';
    const a = await resident([1, 2]);
    const before = await a.add(1).explain();
    for (const [settings, ...mentions] of [
      [{ backend: 'webgl' }, 'webgl', 'auto'],
      [{ backend: other, math: 'exact' }, 'exact', 'accurate'],
      [{ backend: other, gpuThreshold: -1 }, 'gpuThreshold', -1],
      [{ backend: other, gpuThreshold: NaN }, 'gpuThreshold', 'NaN'],
      [{ backend: other, device: {} }, 'GPUDevice'],
      [{ backend: other, locale: 7 }, 'locale', 7],
      [{ backend: other, treshold: 1 }, 'treshold', 'gpuThreshold'],
      ['gpu', 'backend'],
      [null, 'null'],
    ]) {
      await expectRejection(configure(settings), 'BAD_ARGUMENT', 'configure', ...mentions);
      expect(await a.add(1).explain()).toBe(before);
    }
    await configure({ backend: undefined });
    await configure();
    expect(await a.add(1).explain()).toBe(before);
    await expectData(a.add(1), [2, 3]);
  });

  it("with math 'fast' takes WGSL's functions, until told otherwise", async () => {
    const values = [0.5, 1, 2];
    const a = await resident(values);
    const usesBuiltIn = async () => /[ (]exp\(/.test(await a.exp().explain());
    await configure({ math: 'fast' });
    try {
      expect(await usesBuiltIn()).toBe(backend === 'gpu');
      await expectData(a.exp(), values.map(Math.exp), 'exp', within(1e-4));
    } finally {
      await configure({ math: 'accurate' });
    }
    expect(await usesBuiltIn()).toBe(false);
  });
});
