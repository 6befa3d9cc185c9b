// Turns a node, and the nodes fused into it, into a kernel with its parameters and inputs.
import type { DType } from '../dtype.ts';
import type { Instruction, Kernel, Ref, Sink } from '../kernel.ts';
import { type IndexMap, isGenerated, type Node, type Scatter } from '../node.ts';

const MAX_CACHED_KERNELS = 512;
const POSITION: Ref = 0;

/** Least recently used first. */
const kernels = new Map<string, Kernel>();

function shared(kernel: Kernel): Kernel {
  const known = kernels.get(kernel.key) ?? kernel;
  kernels.delete(known.key);
  kernels.set(known.key, known);
  if (kernels.size > MAX_CACHED_KERNELS) kernels.delete(kernels.keys().next().value as string);
  return known;
}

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
  key = '';
  private readonly heads: ReadonlySet<Node>;
  /** For each position instruction, the nodes already read there. */
  private readonly known: Map<Node, Ref>[] = [];

  constructor(heads: ReadonlySet<Node>) {
    this.heads = heads;
  }

  sink(head: Node): Sink {
    const { recipe, inputs } = head;
    if (recipe.kind === 'scatter') return this.scatter(recipe);
    if (recipe.kind === 'scan') return { kind: 'scan', value: this.read(inputs[0], POSITION) };
    if (recipe.kind !== 'reduce') return { kind: 'store', value: this.compute(head, POSITION) };
    return { kind: 'reduce', reduction: recipe.reduction, value: this.read(inputs[0], POSITION) };
  }

  private scatter({ map, value: source, mode, combine, when }: Scatter): Sink {
    const { dtype } = source;
    const at = this.index(map, POSITION, source.size);
    let value = this.read(source, POSITION);
    if (combine) {
      const args = [this.emit({ kind: 'current', dtype, at }, `current${at}`), value];
      value = this.emit({ kind: 'operator', dtype, name: combine, args }, combine + args);
    }
    return { kind: 'scatter', at, value, mode, when: when && this.read(when, POSITION) };
  }

  /** `label` spells all that the instruction's place and type do not imply. */
  private emit(instruction: Instruction, label: string): Ref {
    this.key += `${label}:${instruction.dtype} `;
    return this.code.push(instruction) - 1;
  }

  private param(value: number, dtype: DType = 'uint32'): number {
    this.paramTypes.push(dtype);
    return this.params.push(value) - 1;
  }

  private input(node: Node): number {
    const known = this.inputs.indexOf(node);
    return known >= 0 ? known : this.inputs.push(node) - 1;
  }

  private read(node: Node, at: Ref): Ref {
    if (isGenerated(node)) return this.compute(node, at);
    this.known[at] ??= new Map();
    let ref = this.known[at].get(node);
    if (ref === undefined) {
      ref = node.stored || this.heads.has(node) ? this.load(node, at) : this.compute(node, at);
      this.known[at].set(node, ref);
    }
    return ref;
  }

  private load(node: Node, at: Ref): Ref {
    const input = this.input(node);
    return this.emit({ kind: 'load', dtype: node.dtype, input, at }, `load${input},${at}`);
  }

  private compute({ recipe, inputs, dtype, size }: Node, at: Ref): Ref {
    switch (recipe.kind) {
      case 'constant':
        return this.emit({ kind: 'param', dtype, param: this.param(recipe.value, dtype) }, 'param');
      case 'position':
        return at;
      case 'column':
        return this.emit({ kind: 'column', dtype, from: at, param: this.param(recipe.row) }, `column${at}`);
      case 'operator': {
        const args = inputs.map((input) => this.read(input, at));
        return this.emit({ kind: 'operator', dtype, name: recipe.name, args }, `${recipe.name},${args}`);
      }
      case 'callback': {
        const arg = this.read(inputs[0], at);
        return this.emit({ kind: 'callback', dtype, arg }, `callback${arg}`);
      }
      case 'gather': {
        if (recipe.map.kind !== 'broadcast') return this.read(inputs[0], this.index(recipe.map, at, size));
        const input = this.input(inputs[0]);
        return this.emit({ kind: 'uniform', dtype, input }, `uniform${input}`);
      }
      default:
        throw new Error(`A ${recipe.kind} node cannot be fused`);
    }
  }

  private index(map: Exclude<IndexMap, { kind: 'broadcast' }>, from: Ref, size: number): Ref {
    const dtype = 'uint32';
    if (map.kind === 'indirect') return this.read(map.positions, from);
    if (map.kind === 'rotate') {
      const param = this.param(map.by);
      this.param(map.row);
      const whole = map.row === size;
      return this.emit({ kind: 'rotate', dtype, from, param, whole }, `rotate${from},${whole}`);
    }
    const param = this.param(map.start);
    const rank = map.sizes.length;
    for (let dimension = 0; dimension < rank; dimension++) {
      this.param(map.sizes[dimension]);
      this.param(map.strides[dimension], 'int32');
    }
    return this.emit({ kind: 'strided', dtype, from, param, rank }, `strided${from},${rank}`);
  }
}

/** `heads` are the nodes that have kernels of their own, and so are loaded. */
export function lower(head: Node, heads: ReadonlySet<Node>, fastMath: boolean): Lowered {
  const lowering = new Lowering(heads);
  const sink = lowering.sink(head);
  const { code, params, paramTypes, inputs } = lowering;
  const key = `${lowering.key}${Object.values(sink)} ${fastMath}`;
  const kernel = shared({ key, inputs: inputs.map((input) => input.dtype), params: paramTypes, code, sink, fastMath });
  return { kernel, params, inputs };
}
