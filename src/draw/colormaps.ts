// The colours of a heat map. An element becomes a level, and a palette gives each level its colour.

export type Colormap = 'viridis' | 'magma' | 'grey' | 'diverging';

/** Numbers take the levels below this one, and NaN takes this one. */
export const LEVELS = 256;

/** Evenly spaced. Between them, viridis and magma stay within 5/255 of matplotlib's tables (CC0). */
export const STOPS: Readonly<Record<Colormap, string>> = {
  viridis:
    '440154 481769 472a7a 433d84 3d4e8a 355e8d 2e6d8e 297b8e 23898e 1f978b 21a585 2eb37c 46c06f 65cb5e 89d548 b0dd2f d8e219 fde725',
  magma:
    '000004 090720 1a1042 311165 4a1079 621980 792282 912b81 aa337d c23b75 d9466b ec5860 f7725c fc8e64 feaa74 fec68a fde2a3 fcfdbf',
  grey: '000000 ffffff',
  diverging: '1c4596 6fa3d6 f7f7f7 e5876a a01426',
};

/** Magenta, which is far from every colour of every map. */
const NAN_COLOUR = [255, 0, 255, 255];

/** Four bytes for each level: red, green, blue and alpha. */
export function paletteOf(colormap: Colormap, reversed: boolean): Uint32Array {
  const stops = STOPS[colormap].split(' ').map((stop) => Number.parseInt(stop, 16));
  if (reversed) stops.reverse();
  const bytes = new Uint8ClampedArray(4 * (LEVELS + 1)).fill(255);
  for (let level = 0; level < LEVELS; level++) {
    const place = (level * (stops.length - 1)) / (LEVELS - 1);
    for (let channel = 0; channel < 3; channel++) {
      const at = (stop: number): number => (stops[stop] >> (16 - 8 * channel)) & 255;
      const below = at(Math.floor(place));
      bytes[4 * level + channel] = below + (place % 1) * (at(Math.ceil(place)) - below);
    }
  }
  bytes.set(NAN_COLOUR, 4 * LEVELS);
  return new Uint32Array(bytes.buffer);
}
