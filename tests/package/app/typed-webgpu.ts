// For a user who has WebGPU's declarations: ours must be those same types.
import { draw, getDevice, Valarray } from 'valarray';

const buffer: GPUBuffer = (await getDevice()).createBuffer({ size: 16, usage: 0 });
await draw(Valarray.fromBuffer(buffer, 'float32'), document.createElement('canvas'), { width: 2, height: 2 });

// @ts-expect-error a device is no buffer
Valarray.fromBuffer(await getDevice(), 'float32');
