// Where there is no WebGPU: in Node, and in a browser that offers no adapter.
import { expect, it } from 'vitest';
import { callInPage, withPage } from '../../scripts/browser.ts';
import { tryEachSetting } from './no-webgpu.ts';

const EXPECTED = {
  withNoSetUp: 2 ** 21,
  forcedGpu: 'NO_GPU',
  afterThat: 2 ** 21,
  withThreshold: 2 ** 21,
  device: 'NO_GPU',
  explained: expect.stringContaining('on the CPU, because WebGPU has no adapter'),
  dispatches: 0,
};

it('Node computes on the CPU, and only a demand for the GPU fails', async () => {
  expect(await tryEachSetting()).toEqual(EXPECTED);
});

it('so does a browser with no adapter', async () => {
  const run = (page) => callInPage(page, '/tests/api/no-webgpu.ts', 'tryEachSetting');
  expect(await withPage({ webgpu: false }, run)).toEqual(EXPECTED);
});
