// Reading a canvas, and what it should show.
import { expect } from 'vitest';
import { draw } from '../../src/index.ts';

export const MAGENTA = [255, 0, 255, 255];
export const grey = (level) => [level, level, level, 255];

/** Through a second canvas, so that the test makes no use of the kind of context that `draw` takes. */
export function bytesOf(canvas) {
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
  context.drawImage(canvas, 0, 0);
  return context.getImageData(0, 0, canvas.width, canvas.height).data;
}

export function pixelsOf(canvas) {
  const bytes = bytesOf(canvas);
  return Array.from({ length: bytes.length / 4 }, (_, i) => [...bytes.subarray(4 * i, 4 * i + 4)]);
}

/** The pixels of the array, drawn as one row. */
export async function drawn(array, options = {}) {
  const canvas = new OffscreenCanvas(1, 1);
  await draw(array, canvas, { width: array.size, height: 1, colormap: 'grey', ...options });
  return pixelsOf(canvas);
}

/** Expects pixel `i` to be the grey `levelAt(i)`, and names the first that is not. */
export function expectGreys(canvas, levelAt) {
  const bytes = bytesOf(canvas);
  expect(bytes.findIndex((byte, at) => byte !== (at % 4 === 3 ? 255 : levelAt(at >> 2)))).toBe(-1);
}
