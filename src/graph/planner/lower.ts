// Turns a node, and the nodes fused into it, into a kernel with its parameters and inputs.
import { DTYPES, type DType } from '../dtype.ts';
import type { Instruction, Kernel, Ref, Sink } from '../kernel.ts';
import { type IndexMap, isGenerated, type Node, OPERATOR_RECIPES, type OperatorRecipe, type Scatter } from '../node.ts';
import { shared } from './kernels.ts';

const POSITION: Ref = 0;

/** How a key spells each kind of instruction. An operator is `operator` plus its number. */
const CODES = { param: 0, load: 1, uniform: 2, current: 3, callback: 4, column: 5, rotate: 6, strided: 7, operator: 8 };
const DTYPE_CODES = Object.fromEntries(Object.keys(DTYPES).map((dtype, code) => [dtype, code]));

export interface Lowered {
  readonly kernel: Kernel;
  readonly params: readonly number[];
  readonly inputs: readonly Node[];
}

/** Its recursion is as deep as one kernel, which fusion bounds. */
class Lowering {
  readonly code: Instruction[] = [{ kind: 'position', dtype: 'uint32' }];
  readonly params: number[] = [];
  readonly paramTypes: DType[] = [];
  readonly inputs: Node[] = [];
  /** The character codes of the key: for each instruction its kind, its type and all that its place does not imply. */
  readonly spelling: number[] = [];
  readonly #isHead: readonly boolean[];
  readonly #operatorRefs: Ref[];
  /** Loads and gathers, which one kernel may read at several positions. */
  readonly #reads: { node: Node; at: Ref; ref: Ref }[] = [];

  constructor(isHead: readonly boolean[], operatorRefs: Ref[]) {
    this.#isHead = isHead;
    this.#operatorRefs = operatorRefs;
  }

  sink(head: Node): Sink {
    const { recipe, inputs } = head;
    if (recipe.kind === 'scatter') return this.#scatter(recipe);
    if (recipe.kind === 'scan') return { kind: 'scan', value: this.#read(inputs[0], POSITION) };
    if (recipe.kind !== 'reduce') return { kind: 'store', value: this.#compute(head, POSITION) };
    return { kind: 'reduce', reduction: recipe.reduction, value: this.#read(inputs[0], POSITION) };
  }

  #scatter({ map, value: source, mode, combine, when }: Scatter): Sink {
    const { dtype } = source;
    const at = this.#index(map, POSITION, source.size);
    let value = this.#read(source, POSITION);
    if (combine) {
      const current = this.#emit({ kind: 'current', dtype, at }, dtype, CODES.current, at);
      value = this.#operate(OPERATOR_RECIPES[combine], dtype, [current, value]);
    }
    return { kind: 'scatter', at, value, mode, when: when && this.#read(when, POSITION) };
  }

  #emit(instruction: Instruction, dtype: DType, kind: number, first = 0, second = 0, third = 0): Ref {
    this.spelling.push(kind, DTYPE_CODES[dtype], first, second, third);
    return this.code.push(instruction) - 1;
  }

  #operate({ name, number }: OperatorRecipe, dtype: DType, args: Ref[]): Ref {
    const instruction = { kind: 'operator', dtype, name, args } as const;
    return this.#emit(instruction, dtype, CODES.operator + number, args[0], args.at(1), args.at(2));
  }

  #param(value: number, dtype: DType = 'uint32'): number {
    this.paramTypes.push(dtype);
    return this.params.push(value) - 1;
  }

  #input(node: Node): number {
    const known = this.inputs.indexOf(node);
    return known >= 0 ? known : this.inputs.push(node) - 1;
  }

  #read(node: Node, at: Ref): Ref {
    if (isGenerated(node)) return this.#compute(node, at);
    const loads = node.stored || this.#isHead[node.slot];
    if (!loads && node.recipe.kind === 'operator') {
      // A fused operator has one reader, and so one kernel and one position.
      this.#operatorRefs[node.slot] ??= this.#compute(node, at);
      return this.#operatorRefs[node.slot];
    }
    for (const known of this.#reads) if (known.node === node && known.at === at) return known.ref;
    const ref = loads ? this.#load(node, at) : this.#compute(node, at);
    this.#reads.push({ node, at, ref });
    return ref;
  }

  #load(node: Node, at: Ref): Ref {
    const { dtype } = node;
    const input = this.#input(node);
    return this.#emit({ kind: 'load', dtype, input, at }, dtype, CODES.load, input, at);
  }

  #compute({ recipe, inputs, dtype, size }: Node, at: Ref): Ref {
    switch (recipe.kind) {
      case 'operator': {
        const args = new Array<Ref>(inputs.length);
        for (let index = 0; index < inputs.length; index++) args[index] = this.#read(inputs[index], at);
        return this.#operate(recipe, dtype, args);
      }
      case 'constant':
        return this.#emit({ kind: 'param', dtype, param: this.#param(recipe.value, dtype) }, dtype, CODES.param);
      case 'position':
        return at;
      case 'column':
        return this.#emit({ kind: 'column', dtype, from: at, param: this.#param(recipe.row) }, dtype, CODES.column, at);
      case 'callback': {
        const arg = this.#read(inputs[0], at);
        return this.#emit({ kind: 'callback', dtype, arg }, dtype, CODES.callback, arg);
      }
      case 'gather': {
        if (recipe.map.kind !== 'broadcast') return this.#read(inputs[0], this.#index(recipe.map, at, size));
        const input = this.#input(inputs[0]);
        return this.#emit({ kind: 'uniform', dtype, input }, dtype, CODES.uniform, input);
      }
      default:
        throw new Error(`A ${recipe.kind} node cannot be fused`);
    }
  }

  #index(map: Exclude<IndexMap, { kind: 'broadcast' }>, from: Ref, size: number): Ref {
    const dtype = 'uint32';
    if (map.kind === 'indirect') return this.#read(map.positions, from);
    if (map.kind === 'rotate') {
      const param = this.#param(map.by);
      this.#param(map.row);
      const whole = map.row === size;
      return this.#emit({ kind: 'rotate', dtype, from, param, whole }, dtype, CODES.rotate, from, +whole);
    }
    const param = this.#param(map.start);
    const rank = map.sizes.length;
    for (let dimension = 0; dimension < rank; dimension++) {
      this.#param(map.sizes[dimension]);
      this.#param(map.strides[dimension], 'int32');
    }
    return this.#emit({ kind: 'strided', dtype, from, param, rank }, dtype, CODES.strided, from, rank);
  }
}

/** The lowering of one plan. `isHead` marks, by slot, the nodes that have kernels of their own, and so are loaded. */
export function lowerer(isHead: readonly boolean[]): (head: Node, fastMath: boolean) => Lowered {
  const operatorRefs = new Array<Ref>(isHead.length);
  return (head, fastMath) => {
    const lowering = new Lowering(isHead, operatorRefs);
    const sink = lowering.sink(head);
    const { code, params, paramTypes, inputs, spelling } = lowering;
    const ending = sink.kind === 'store' ? sink.value : Object.values(sink);
    const key = `${ending} ${fastMath} ${String.fromCharCode(...spelling)}`;
    const inputTypes = inputs.map((input) => input.dtype);
    return { kernel: shared({ key, inputs: inputTypes, params: paramTypes, code, sink, fastMath }), params, inputs };
  };
}
