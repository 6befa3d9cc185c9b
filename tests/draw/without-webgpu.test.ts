import { expect, test } from 'vitest';
import { callInPage, withPage } from '../../scripts/browser.ts';

test('draws in a page and in a worker of a browser that has no adapter', async () => {
  const bytes = [0, 0, 0, 255, 85, 85, 85, 255, 255, 255, 255, 255, 255, 0, 255, 255];
  await withPage({ webgpu: false }, async (page) => {
    for (const name of ['drawRamp', 'drawRampInWorker']) {
      expect(await callInPage(page, '/tests/draw/ramp.ts', name)).toEqual({ adapter: false, dispatches: 0, bytes });
    }
  });
});
