// writeTo() and fromBuffer(), with buffers that are filled and read by WebGPU's own calls.
import { expect, it } from 'vitest';
import { configure, getDevice, slice, Valarray } from '../../src/index.ts';
import { BACKENDS, describeBackends, requestDefaultDevice, useBackend } from '../support/backends.ts';
import { cost, expectData, expectElements, expectFailure, expectThrow } from '../support/expectations.ts';
import { TYPED_ARRAYS } from '../support/model.ts';
import { arrayOf, edgeValues } from '../support/samples.ts';

async function bufferOf(data, usage = GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST, device?) {
  const buffer = (device ?? (await getDevice())).createBuffer({ size: data.byteLength, usage, mappedAtCreation: true });
  new data.constructor(buffer.getMappedRange()).set(data);
  buffer.unmap();
  return buffer;
}

async function contentsOf(buffer, Type = Float32Array) {
  const device = await getDevice();
  const staging = device.createBuffer({ size: buffer.size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(buffer, 0, staging, 0, buffer.size);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  return Array.from(new Type(staging.getMappedRange()));
}

function suite() {
  it.each(['float32', 'int32', 'uint32'])('take %s both ways, and nothing through the CPU', async (dtype) => {
    const values = edgeValues(dtype);
    const Type = TYPED_ARRAYS[dtype];
    const [source, target] = [await bufferOf(Type.from(values)), await bufferOf(new Type(values.length))];
    const spent = await cost(() =>
      Valarray.fromBuffer(source, dtype)
        .view(slice(values.length - 1, values.length, -1))
        .writeTo(target),
    );
    expect(spent).toMatchObject({ bytesUploaded: 0, bytesDownloaded: 0 });
    expectElements(await contentsOf(target, Type), values.toReversed());
  });

  it('take an offset and a size', async () => {
    const buffer = await bufferOf(Float32Array.of(1, 2, 3, 4, 5));
    await Valarray.fromBuffer(buffer, 'float32', 2).mul(10).writeTo(buffer, 8);
    await new Valarray().writeTo(buffer, 20);
    expect(await contentsOf(buffer)).toEqual([1, 2, 10, 20, 5]);
    await expectData(Valarray.fromBuffer(buffer, 'float32', 0), []);
  });

  it('see both sides as they are at the call', async () => {
    const buffer = await bufferOf(Float32Array.of(1, 2));
    const taken = Valarray.fromBuffer(buffer, 'float32');
    (await getDevice()).queue.writeBuffer(buffer, 0, Float32Array.of(7, 7));
    const a = Valarray.of(3, 4).add(1);
    const writing = a.writeTo(buffer);
    a.fill(0).dispose();
    await writing;
    expect(await contentsOf(buffer)).toEqual([4, 5]);
    const last = Valarray.fromBuffer(buffer, 'float32');
    buffer.destroy();
    await expectData(taken, [1, 2]);
    await expectData(last, [4, 5]);
  });

  it('write an array that is on the CPU', async () => {
    const buffer = await bufferOf(new Float32Array(4));
    await Valarray.of(5, 7).mod(4).writeTo(buffer);
    await configure({ backend: 'auto' });
    await Valarray.of(1, 2)
      .add(7)
      .writeTo(buffer, 8)
      .finally(() => useBackend('gpu'));
    expect(await contentsOf(buffer)).toEqual([1, 3, 8, 9]);
  });

  it('refuse a wrong flag, size, offset or type, and write nothing', async () => {
    const data = Float32Array.of(1, 2);
    const [both, onlySource, onlyTarget] = await Promise.all(
      [undefined, GPUBufferUsage.COPY_SRC, GPUBufferUsage.COPY_DST].map((usage) => bufferOf(data, usage)),
    );
    const a = Valarray.of(8, 9);
    expectThrow(() => a.writeTo(onlySource), 'BAD_ARGUMENT', 'writeTo', 'COPY_DST');
    expectThrow(() => Valarray.fromBuffer(onlyTarget, 'float32'), 'BAD_ARGUMENT', 'fromBuffer', 'COPY_SRC');
    expectThrow(() => a.writeTo(both, 4), 'OUT_OF_RANGE', 12, 8);
    expectThrow(() => Valarray.fromBuffer(both, 'float32', 3), 'OUT_OF_RANGE', 12, 8);
    for (const offset of [2, -4, 0.5]) expectThrow(() => a.writeTo(both, offset), 'BAD_ARGUMENT', 'byteOffset', offset);
    expectThrow(() => Valarray.fromBuffer(both, 'float32', -1), 'BAD_ARGUMENT', -1);
    expectThrow(() => a.writeTo(data), 'BAD_ARGUMENT', 'GPUBuffer');
    expectThrow(() => Valarray.fromBuffer(both), 'DTYPE');
    for (const dtype of ['float64', 'int16', 'uint8', 'bool']) {
      expectThrow(() => arrayOf([1], dtype).writeTo(both), 'DTYPE', dtype);
      expectThrow(() => Valarray.fromBuffer(both, dtype), 'DTYPE', dtype);
    }
    await expectFailure(() => a.view(Valarray.from([0, 5], 'int32')).writeTo(both), 'OUT_OF_RANGE', 5);
    expect(await contentsOf(both)).toEqual([1, 2]);
    await expectData(a, [8, 9]);
  });

  it('refuse a buffer that was destroyed, and never give zeros for it', async () => {
    const buffer = await bufferOf(Float32Array.of(1, 2));
    buffer.destroy();
    const a = Valarray.of(8, 9).add(0);
    await expectFailure(() => a.writeTo(buffer), 'BAD_ARGUMENT', 'writeTo');
    await expectFailure(() => Valarray.fromBuffer(buffer, 'float32').add(1).data(), 'BAD_ARGUMENT', 'fromBuffer');
    await expectData(a, [8, 9]);
  });

  it("refuse another device's buffer", async () => {
    const foreign = await bufferOf(Float32Array.of(1, 2), undefined, await requestDefaultDevice());
    await expectFailure(() => Valarray.of(8, 9).writeTo(foreign), 'BAD_ARGUMENT', 'getDevice');
    await expectFailure(() => Valarray.fromBuffer(foreign, 'float32').data(), 'BAD_ARGUMENT', 'getDevice');
  });
}

describeBackends(
  "copies to and from the caller's buffers",
  suite,
  BACKENDS.filter((backend) => backend === 'gpu'),
);

it('a copy needs a GPUBuffer', () => {
  for (const buffer of [undefined, new ArrayBuffer(4)]) {
    expectThrow(() => Valarray.of(1).writeTo(buffer), 'BAD_ARGUMENT', 'writeTo', 'GPUBuffer');
    expectThrow(() => Valarray.fromBuffer(buffer, 'float32'), 'BAD_ARGUMENT', 'fromBuffer', 'GPUBuffer');
  }
});
