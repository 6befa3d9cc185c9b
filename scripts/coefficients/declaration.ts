// The text of a file of constants, laid out as the formatter would.

const WIDTH = 120;

export const HEADER = '// Written by scripts/coefficients.ts. Polynomials start with the constant term.\n';

export function declare(name: string, comment: string, items: readonly unknown[]): string {
  const line = `export const ${name} = [${items.join(', ')}];`;
  const rows = [' '];
  for (const item of items) {
    if (`${rows.at(-1)} ${item},`.length > WIDTH) rows.push(' ');
    rows[rows.length - 1] += ` ${item},`;
  }
  return `/** ${comment}. */\n${line.length <= WIDTH ? line : `export const ${name} = [\n${rows.join('\n')}\n];`}\n`;
}

/** A whole number as `count` words of 32 bits, the highest first. */
export const wordsOf = (value: bigint, count: number): string[] =>
  Array.from(
    { length: count },
    (_, place) => `0x${BigInt.asUintN(32, value >> BigInt(32 * (count - 1 - place))).toString(16)}`,
  );
