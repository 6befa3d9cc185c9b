// The five-point heat step on a torus, with the library and with plain loops.
export function heatStep(u, width: number, rate = 0.2) {
  const around = u.cshift(1, width).add(u.cshift(-1, width)).add(u.cshift(width)).add(u.cshift(-width));
  return u.add(around.sub(u.mul(4)).mul(rate));
}

/** In float64. */
export function heatStepByLoops(u: Float64Array, width: number, rate = 0.2): Float64Array {
  return u.map((value, index) => {
    const column = index % width;
    const beside = u[index - column + ((column + 1) % width)] + u[index - column + ((column + width - 1) % width)];
    const aboveAndBelow = u[(index + width) % u.length] + u[(index + u.length - width) % u.length];
    return value + (beside + aboveAndBelow - 4 * value) * rate;
  });
}
