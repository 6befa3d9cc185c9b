// Parses the C expression of a Plural-Forms header into closures. As in gettext, it computes in unsigned 64 bits.
import { catalogFailure, show } from '../catalog-errors.ts';

const LONGEST_RULE = 4096;
const DEEPEST_NESTING = 100;
const MOST_FORMS = 65_536;

type Expression = (n: bigint) => bigint;

/** Operators from the loosest to the tightest, with what they compute. A zero divisor gives 0. */
const LEVELS: Record<string, (a: bigint, b: bigint) => bigint | boolean>[] = [
  { '||': (a, b) => a !== 0n || b !== 0n },
  { '&&': (a, b) => a !== 0n && b !== 0n },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => b && a / b, '%': (a, b) => b && a % b },
];

const unsigned = (value: bigint | boolean | string): bigint => BigInt.asUintN(64, BigInt(value));

function parse(rule: string, where: () => string): Expression {
  const tooLarge = (): Error =>
    catalogFailure('catalogPluralTooLarge', { where: where(), length: LONGEST_RULE, depth: DEEPEST_NESTING });
  const malformed = (): Error => catalogFailure('catalogPlural', { where: where(), rule: show(rule) });
  if (rule.length > LONGEST_RULE) throw tooLarge();
  const tokens = rule.match(/\d+|[<>=!]=|&&|\|\||\S/g) ?? [];
  let at = 0;

  function expect(token: string): void {
    if (tokens[at++] !== token) throw malformed();
  }

  function operand(depth: number): Expression {
    if (depth > DEEPEST_NESTING) throw tooLarge();
    const token = tokens[at++] ?? '';
    if (token === 'n') return (n) => n;
    if (/^\d/.test(token)) {
      const value = unsigned(token);
      return () => value;
    }
    if (token === '!') {
      const negated = operand(depth + 1);
      return (n) => unsigned(negated(n) === 0n);
    }
    if (token !== '(') throw malformed();
    const inner = conditional(depth + 1);
    expect(')');
    return inner;
  }

  function binary(level: number, depth: number): Expression {
    if (level === LEVELS.length) return operand(depth);
    let result = binary(level + 1, depth);
    while (Object.hasOwn(LEVELS[level], tokens[at])) {
      const [left, compute, right] = [result, LEVELS[level][tokens[at++]], binary(level + 1, depth)];
      result = (n) => unsigned(compute(left(n), right(n)));
    }
    return result;
  }

  function conditional(depth: number): Expression {
    const condition = binary(0, depth);
    if (tokens[at] !== '?') return condition;
    at++;
    const ifTrue = conditional(depth + 1);
    expect(':');
    const ifFalse = conditional(depth + 1);
    return (n) => (condition(n) ? ifTrue(n) : ifFalse(n));
  }

  const expression = conditional(0);
  if (at < tokens.length) throw malformed();
  return expression;
}

/** The index of the form for a count. A header with no rule, or a template's unfilled one, gets the English rule. */
export function pluralRule(header: string, where: () => string): (count: bigint) => number {
  const rule = /\bplural[ \t]*=([^;\n]*)/.exec(header)?.[1].trim();
  if (rule === undefined || rule === 'EXPRESSION') return (count) => (count === 1n ? 0 : 1);
  const expression = parse(rule, where);
  const formCount = Number(/\bnplurals[ \t]*=[ \t]*(\d+)/.exec(header)?.[1] ?? MOST_FORMS);
  return (count) => {
    const index = Number(expression(unsigned(count)));
    return index < Math.min(formCount, MOST_FORMS) ? index : 0;
  };
}
