// Small pieces of WGSL.

export const LANE_NAMES = ['x', 'y', 'z', 'w'];

export const eachLane = (text: (lane: string, place: number) => string): string =>
  `vec4u(${LANE_NAMES.map(text).join(', ')})`;

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export const block = (head: string, lines: readonly string[]): string[] => [
  `${head} {`.trimStart(),
  ...indent(lines),
  '}',
];

/** The test comes last, because SwiftShader would otherwise run the whole body once more with every lane off. */
export const doWhile = (lines: readonly string[], step: string, stop: string): string[] =>
  block('loop', [...lines, `continuing { ${step}break if ${stop}; }`]);

/** A store at an index that the compiler cannot foresee, always 0, keeps a local array of vectors out of registers. */
export const keepInMemory = (array: string): string => `${array}[p.first & 1].x = ${array}[0].x;`;
