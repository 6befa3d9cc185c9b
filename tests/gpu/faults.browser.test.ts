// Vitest fails the run on any unhandled rejection, so each of these tests shows that too.
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { configure, getDevice, slice, stats, Valarray } from '../../src/index.ts';
import { requestDefaultDevice } from '../support/backends.ts';
import { expectData, expectRejection } from '../support/expectations.ts';
import { intercept, limitMemory, useNewDevice } from './devices.ts';

const MIB = 2 ** 20;

/** 0, 1, 2, … times `factor`, held by the GPU alone. */
async function onGpu(size: number, factor = 1) {
  const array = Valarray.iota(size, 'int32').mul(factor);
  await array.ready();
  return array;
}

let device: GPUDevice;
let uncaptured: string[];
beforeEach(async () => {
  device = await useNewDevice();
  uncaptured = [];
  device.addEventListener('uncapturederror', ({ error }) => uncaptured.push(error.message));
});
afterEach(() => {
  device.destroy();
  expect(uncaptured, "errors that reached the device's owner").toEqual([]);
});

describe('a lost device', () => {
  test('rejects pending and later reads of its data, and of what depends on it', async () => {
    const a = await onGpu(1000);
    const pending = [a.data(), a.add(1).data(), a.sum(), a.get(3), a.cumsum().ready()];
    const checks = pending.map((read) => expectRejection(read, 'DEVICE_LOST'));
    device.destroy();
    await Promise.all(checks);
    for (const read of [() => a.data(), () => a.ready(), () => a.mul(2).max(), () => a.apply((x) => x).data()]) {
      await expectRejection(read(), 'DEVICE_LOST');
    }
    a.dispose();
  });

  test.each([
    ['createBuffer', () => device],
    ['createComputePipelineAsync', () => device],
    ['writeBuffer', () => device.queue],
    ['submit', () => device.queue],
  ])('rejects a read when the loss comes at %s', async (method, target) => {
    const a = await onGpu(1000);
    intercept(target(), method, (original, ...args) => {
      device.destroy();
      return original(...args);
    });
    await expectRejection(a.cshift(1).sum(), 'DEVICE_LOST');
  });

  test('rejects ready() for work that it never did', async () => {
    const a = await onGpu(1000);
    intercept(device.queue, 'submit', (submit, commands) => {
      device.destroy();
      submit(commands);
    });
    await expectRejection(a.add(1).ready(), 'DEVICE_LOST');
  });

  test('rejects a read that is waiting for its mapping', async () => {
    const a = await onGpu(16 * MIB);
    intercept(device.queue, 'submit', (submit, commands) => {
      submit(commands);
      queueMicrotask(() => device.destroy());
    });
    await expectRejection(a.data(), 'DEVICE_LOST');
  });

  test('is replaced with no action from the user, again and again, and its memory leaves stats()', async () => {
    const unsent = Valarray.of(1, 2, 3);
    for (let round = 0; round < 3; round++) {
      const old = await onGpu(MIB);
      const [lost, held] = [await getDevice(), stats().gpuBytesHeld];
      lost.destroy();
      await lost.lost;
      const { dispatches } = stats();
      expect(await Valarray.of(1, 2, round).mul(2).toArray()).toEqual([2, 4, 2 * round]);
      expect(stats().dispatches).toBeGreaterThan(dispatches);
      expect(stats().gpuBytesHeld).toBeLessThan(held - 3 * MIB);
      expect(await getDevice()).not.toBe(lost);
      await expectRejection(old.sum(), 'DEVICE_LOST');
      await expectData(old.assign([7]).add(1), [8]);
    }
    expect(await unsent.sum()).toBe(6);
  });
});

describe('running out of memory', () => {
  test('gives OUT_OF_MEMORY, leaves earlier results readable, and passes once there is room', async () => {
    limitMemory(device, 22 * MIB);
    const [a, b] = [await onGpu(2 * MIB), await onGpu(2 * MIB, 2)];
    const c = a.add(b);
    await expectRejection(c.ready(), 'OUT_OF_MEMORY', 8 * MIB);
    await expectRejection(
      Valarray.from(new Int32Array(2 * MIB))
        .add(a)
        .max(),
      'OUT_OF_MEMORY',
    );
    expect([await a.get(5), await b.max()]).toEqual([5, 4 * MIB - 2]);
    const d = a.mul(5);
    c.dispose();
    b.dispose();
    await d.ready();
    expect(await d.get(3)).toBe(15);
  });

  test('leaves an earlier result readable whole, with next to no memory free', async () => {
    const memory = limitMemory(device, Infinity);
    const a = await onGpu(2 * MIB);
    memory.limit = memory.used;
    await expectRejection(a.add(1).ready(), 'OUT_OF_MEMORY');
    await expectData(
      a,
      Int32Array.from({ length: 2 * MIB }, (_, i) => i),
    );
  });

  test('first gives up idle buffers and tries again', async () => {
    const memory = limitMemory(device, 12 * MIB);
    (await onGpu(2 * MIB)).dispose();
    expect(await (await onGpu(1.5 * MIB)).max()).toBe(1.5 * MIB - 1);
    expect(memory.refused).toBe(1);
  });

  test('in the middle of a write through a view loses nothing', async () => {
    const memory = limitMemory(device, Infinity);
    const a = await onGpu(MIB);
    a.view(Valarray.iota(MIB, 'int32').shr(1)).assign(Valarray.iota(MIB, 'int32'));
    memory.limit = memory.used + MIB;
    await expectRejection(a.ready(), 'OUT_OF_MEMORY');
    memory.limit = Infinity;
    await expectData(
      a,
      Int32Array.from({ length: MIB }, (_, i) => (i < MIB / 2 ? 2 * i + 1 : i)),
    );
  });

  test('in fromBuffer rejects only the reads of that array', async () => {
    const buffer = device.createBuffer({ size: 4 * MIB, usage: GPUBufferUsage.COPY_SRC });
    limitMemory(device, 2 * MIB);
    const a = await onGpu(10);
    const adopted = Valarray.fromBuffer(buffer, 'int32');
    await Promise.all([expectRejection(adopted.sum(), 'OUT_OF_MEMORY'), expectData(a.sum().mul(a).view([1]), [45])]);
  });
});

describe('a failure on the GPU', () => {
  test('of a shader rejects the reads that depend on it and no others', async () => {
    const a = await onGpu(100);
    const restore = intercept(device, 'createShaderModule', (create, { code }) =>
      create({ code: code.includes('atomicAdd') ? `${code} broken` : code }),
    );
    const bins = new Valarray(2, 'int32');
    bins.view(a.mod(2)).addAssign(1);
    await Promise.all([
      expectData(a.add(1).view([0, 99]), [1, 100]),
      expectRejection(bins.data(), 'NO_GPU', 'shader'),
      expectRejection(bins.mul(2).sum(), 'NO_GPU', 'shader'),
      expectData(a.neg().view([99]), [-99]),
    ]);
    restore();
    await expectData(bins, [50, 50]);
  });

  test('of a submit rejects, and never gives zeros, however far the value has spread', async () => {
    const a = await onGpu(100);
    const restore = intercept(device, 'createBindGroup', (create, descriptor) => {
      restore();
      return create({ ...descriptor, entries: [] });
    });
    const spoilt = a.add(1);
    const reads = [spoilt.ready(), spoilt.data(), spoilt.mul(2).sum()];
    await Promise.all(reads.map((read) => expectRejection(read, 'NO_GPU', 'refused')));
    await expectRejection(spoilt.cumsum().data(), 'NO_GPU', 'refused');
    expect(await a.add(1).sum()).toBe(5050);
  });

  test('of an apply in the middle of an expression rejects only its own reads', async () => {
    const a = await onGpu(100);
    const problem = new Error('mine');
    const bad = a.add(1).apply(() => {
      throw problem;
    });
    const reads = await Promise.allSettled([a.max(), bad.mul(2).sum(), a.add(1).sum()]);
    expect(reads.map((read) => read.value ?? read.reason)).toEqual([99, problem, 5050]);
  });
});

describe('much at once', () => {
  test('hundreds of reads each get their own answer, in bounded memory', async () => {
    const memory = limitMemory(device, Infinity);
    const a = await onGpu(MIB / 4);
    const reads = [];
    for (let k = 0; k < 600; k++) {
      const read = [() => a.get(k), () => a.view(slice(k, 2, 1)).min(), () => a.data().then((data) => data[k])][k % 3];
      reads.push(read());
    }
    let most = 0;
    const noted = reads.map((read) =>
      read.then((value) => {
        most = Math.max(most, memory.used);
        return value;
      }),
    );
    expect(await Promise.all(noted)).toEqual(reads.map((_, k) => k));
    expect(most).toBeLessThan(64 * MIB);
  });

  test("configure in the middle of work changes no answer, and destroys no device of the caller's", async () => {
    const other = await requestDefaultDevice();
    let lost = false;
    for (const each of [device, other]) each.lost.then(() => (lost = true));
    const changes = [
      { device: other },
      { backend: 'cpu' },
      { backend: 'gpu', device: null },
      { math: 'fast' },
      { device, math: 'accurate' },
    ];
    const u = await onGpu(1000);
    const [reads, waits] = [[], []];
    for (let step = 0; step < 20; step++) {
      u.assign(u.cshift(1).add(1));
      reads.push(u.get(0));
      waits.push(configure(changes[step % changes.length]));
    }
    expect(await Promise.all(reads)).toEqual(reads.map((_, step) => 2 * step + 2));
    await Promise.all(waits);
    expect(lost).toBe(false);
    other.destroy();
  });
});
