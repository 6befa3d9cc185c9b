// Random expression trees, printed with only the parentheses that C needs, against the same trees as method calls.
import fc from 'fast-check';
import { test } from 'vitest';
import * as library from '../../src/index.ts';
import { expectData } from '../support/expectations.ts';

const { calc, Valarray, ...functions } = library;

/** The ranks in the C standard's grammar. A higher one binds tighter. */
// biome-ignore format: a table
const INFIX = {
  mul: ['*', 13], div: ['/', 13], mod: ['%', 13], add: ['+', 12], sub: ['-', 12], shl: ['<<', 11], shr: ['>>', 11],
  lt: ['<', 10], le: ['<=', 10], gt: ['>', 10], ge: ['>=', 10], eq: ['==', 9], ne: ['!=', 9],
  bitAnd: ['&', 8], bitXor: ['^', 7], bitOr: ['|', 6], and: ['&&', 5], or: ['||', 4],
};
const PREFIX = { pos: '+', neg: '-', bitNot: '~', not: '!' };
const [CHOICE, UNARY, PRIMARY] = [3, 14, 15];

/** A tree is a name, a number, or `[operation, ...operands]`. */
function print(tree, leastRank = 0) {
  if (!Array.isArray(tree)) return String(tree);
  const [name, a, b, c] = tree;
  let [text, rank] = ['', PRIMARY];
  if (name === '?') [text, rank] = [`${print(a, CHOICE + 1)} ? ${print(b)} : ${print(c, CHOICE)}`, CHOICE];
  else if (name in PREFIX) [text, rank] = [`${PREFIX[name]} ${print(a, UNARY)}`, UNARY];
  else if (name in INFIX) {
    rank = INFIX[name][1];
    text = `${print(a, rank)} ${INFIX[name][0]} ${print(b, rank + 1)}`;
  } else text = `${name}(${tree.slice(1).map((operand) => print(operand))})`;
  return rank < leastRank ? `(${text})` : text;
}

function callMethods(tree, values) {
  if (!Array.isArray(tree)) return values[tree] ?? tree;
  const [name, ...operands] = tree.map((part, index) => (index === 0 ? part : callMethods(part, values)));
  if (name === '?' || name === 'where') return functions.where(...operands);
  return typeof operands[0] === 'number' ? functions[name](...operands) : operands[0][name](...operands.slice(1));
}

const words = (text) => fc.constantFrom(...text.split(' '));
const FLOAT_FUNCTIONS = 'acos asin atan cos cosh exp log log10 sin sinh sqrt tan tanh';

function trees(isFloat) {
  const literal = fc.nat(9).map((n) => (isFloat ? n / 4 : n));
  const binary = words(`mul div mod add sub shl shr bitAnd bitXor bitOr minimum maximum${isFloat ? ' pow atan2' : ''}`);
  const unary = words(`pos neg bitNot abs floor ceil round sign${isFloat ? ` ${FLOAT_FUNCTIONS}` : ''}`);
  const depth = { maxDepth: 5, depthSize: 'large', depthIdentifier: 'tree' };
  const { number, bool } = fc.letrec((tie) => ({
    number: fc.oneof(
      depth,
      words('x y z'),
      { weight: 4, arbitrary: fc.tuple(binary, tie('number'), tie('number')) },
      fc.tuple(binary, tie('number'), literal),
      fc.tuple(binary, literal, tie('number')),
      fc.tuple(unary, tie('number')),
      fc.tuple(words('clamp'), tie('number'), literal, tie('number')),
      fc.tuple(words('? ? where'), tie('bool'), tie('number'), tie('number')),
    ),
    bool: fc.oneof(
      depth,
      words('p q'),
      { weight: 2, arbitrary: fc.tuple(words('lt le gt ge eq ne'), tie('number'), tie('number')) },
      { weight: 3, arbitrary: fc.tuple(words('and or eq ne lt bitAnd bitXor bitOr'), tie('bool'), tie('bool')) },
      fc.tuple(words('not isNaN isFinite'), tie('number')),
      fc.tuple(words('not'), tie('bool')),
    ),
  }));
  return fc.oneof(number, bool);
}

test.each(['float32', 'float64', 'int32', 'uint8'])('a formula over %s equals its method form', async (dtype) => {
  const random = (seed) => Valarray.random(37, { seed });
  const [x, y, z] = [1, 2, 3].map((seed) => random(seed).mul(20).sub(5).astype(dtype));
  const values = { x, y, z, p: random(4).lt(0.5), q: random(5).lt(0.5) };
  const property = fc.asyncProperty(trees(dtype.startsWith('float')), async (tree) => {
    const text = print(tree);
    const expected = await callMethods(tree, values).data();
    const name = /\b[xyzpq]\b/g;
    const inOrder = text.match(name).map((key) => values[key]);
    await expectData(calc(text, values), expected, text);
    await expectData(calc(text.split(name), ...inOrder), expected, text);
  });
  await fc.assert(property, { seed: 6, numRuns: 400 });
});
