import type { Texts } from './text.ts';

export const drawTexts = {
  drawSizeMismatch: [
    'SIZE_MISMATCH',
    'draw: {width} × {height} pixels are not the {size} elements of the array. Give a width and height whose product is the size.',
  ],
  drawTooLarge: [
    'TOO_LARGE',
    'draw: {width} × {height} pixels are more than a canvas holds ({side} a side, {area} in all). Draw a slice of the array.',
  ],
  drawNoContext: [
    'BAD_ARGUMENT',
    "draw: the canvas gives no '2d' context, as it has another kind or was transferred. Use a canvas of its own.",
  ],
} as const satisfies Texts;
