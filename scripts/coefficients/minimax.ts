// The polynomial with the least worst weighted error, by Remez's exchange on a fine grid.
export interface Problem {
  /** What to approximate. */
  f: (x: number) => number;
  /** What an error in `f` is multiplied by to become the relative error of the finished function. */
  weight: (x: number) => number;
  from: number;
  to: number;
  terms: number;
  /** Added to the last coefficient. */
  lift?: number;
}

const GRID = 4000;

/** Gauss-Jordan elimination of an augmented matrix. */
function solve(rows: number[][]): number[] {
  for (let column = 0; column < rows.length; column++) {
    rows.push(...rows.splice(column).sort((a, b) => Math.abs(b[column]) - Math.abs(a[column])));
    const pivot = rows[column].map((value, _, row) => value / row[column]);
    rows = rows.map((row, r) => (r === column ? pivot : row.map((value, c) => value - row[column] * pivot[c])));
  }
  return rows.map((row) => row[rows.length]);
}

/** The place of the largest error in each run of one sign, thinned from the ends to `count`. */
export function peaks(errors: number[], count: number): number[] {
  const found = [0];
  errors.forEach((error, place) => {
    const last = errors[found[found.length - 1]];
    if (error * last < 0) found.push(place);
    else if (Math.abs(error) > Math.abs(last)) found[found.length - 1] = place;
  });
  while (found.length > count) {
    if (Math.abs(errors[found[0]]) < Math.abs(errors[found[found.length - 1]])) found.shift();
    else found.pop();
  }
  return found;
}

export const evaluate = (coefficients: number[], x: number): number =>
  coefficients.reduceRight((sum, c) => sum * x + c, 0);

/** Coefficients from the constant term up, rounded to float32, and their worst error in units of 2^-24. */
export function minimax({ f, weight, from, to, terms, lift = 0 }: Problem): { coefficients: number[]; error: number } {
  const grid = Array.from({ length: GRID }, (_, i) => from + ((to - from) * (i + 0.5)) / GRID);
  const errorsOf = (coefficients: number[]): number[] =>
    grid.map((x) => (evaluate(coefficients, x) - f(x)) * weight(x));
  let nodes = Array.from({ length: terms + 1 }, (_, i) => Math.floor((GRID * (i + 0.7)) / (terms + 1)));
  let best: number[] = [];
  for (let round = 0; round < 10; round++) {
    const rows = nodes.map((node, i) => {
      const x = grid[node];
      return [...Array.from({ length: terms }, (_, power) => x ** power), (-1) ** i / weight(x), f(x)];
    });
    best = solve(rows).slice(0, terms);
    nodes = peaks(errorsOf(best), terms + 1);
  }
  best[terms - 1] += lift;
  const coefficients = best.map(Math.fround);
  return { coefficients, error: Math.max(...errorsOf(coefficients).map(Math.abs)) * 2 ** 24 };
}
