// Runs the programs of generate.ts with the library, in Node or in a page.
import * as exported from '../../src/index.ts';
import { isFloat } from '../support/model.ts';
import { generateProgram } from './generate.ts';

const library = { ...exported };
const { Valarray, gslice, slice } = library;

async function run({ dtype, statements }): Promise<number[][]> {
  const variables = Array.from({ length: 5 }, () => new Valarray(0, dtype));
  const printed = [];
  const write = (target, name, source) => target[name === 'assign' ? name : `${name}Assign`](source);
  const binary = (name, left, right) => library[name](left, right);

  // Each takes its parts already evaluated, left to right.
  const words = {
    number: (value) => value,
    sum: (a) => a.sum(),
    mean: (a) => a.mean(),
    min: (a) => a.min(),
    max: (a) => a.max(),
    variable: (index) => variables[index],
    list: (values) => Valarray.from(values, dtype),
    zeros: (size) => new Valarray(size, dtype),
    full: (size, value) => Valarray.full(size, value, dtype),
    shift: (by, a) => a.shift(by),
    cshift: (by, a) => a.cshift(by),
    halve: (a) => a.apply((value) => (isFloat(dtype) ? value / 2 : Math.trunc(value / 2))),
    read: (a, selector) => (a instanceof Valarray ? a : a.copy()).view(selector),
    unary: (name, a) => a[name](),
    binary: (name, a, b) => a[name](b),
    singleLeft: binary,
    singleRight: binary,
    compare: binary,
    compareSingle: binary,
    not: (mask) => mask.not(),
    both: library.and,
    either: library.or,
    slice,
    gslice,
    indices: (list) => list,
    indexArray: (list) => Valarray.from(list, 'uint32'),
    flags: (list) => list.map(Boolean),
    boolArray: (list) => Valarray.from(list, 'bool'),
    mask: (mask) => mask,
    print: (a) => printed.push(a.toArray()),
    printSingle: (scalar) => printed.push(scalar.then((value) => [value])),
    swap: (index, other) => variables[index].swap(variables[other]),
    set: (index, position, value) => variables[index].set(position, value),
    resize: (index, size, value) => variables[index].resize(size, value),
    write: (index, name, source) => write(variables[index], name, source),
    writeView: (index, name, selector, source) => write(variables[index].view(selector), name, source),
    writeAlike: (index, name, mask, source) => write(variables[index].view(mask), name, words.read(source, mask)),
    writeSingle: (...parts) => words.write(...parts),
    writeViewSingle: (...parts) => words.writeView(...parts),
  };
  const evaluate = (part) =>
    Array.isArray(part) && typeof part[0] === 'string' ? words[part[0]](...part.slice(1).map(evaluate)) : part;
  for (const statement of statements) evaluate(statement);
  return Promise.all(printed);
}

/** What each program prints, or the error that stopped it. */
export async function runPrograms(seeds: number[]) {
  const outputs = [];
  for (const seed of seeds) outputs.push(await library.scope(() => run(generateProgram(seed))).catch(String));
  return outputs;
}

export async function runProgramsOnGpu(seeds: number[]) {
  await library.configure({ backend: 'gpu' });
  const [outputs, costs] = [[], []];
  for (const seed of seeds) {
    const before = library.stats();
    outputs.push(...(await runPrograms([seed])));
    const { dispatches, cpuKernels } = library.stats();
    costs.push({ dispatches: dispatches - before.dispatches, cpuKernels: cpuKernels - before.cpuKernels });
  }
  return { outputs, costs, stats: library.stats() };
}
