// The outer loop of a kernel's function: it goes through the rows of one item, as ../traversal.ts counts them, a band of
// neighbouring rows at a time.
import type { Kernel } from '../../backend/kernel.ts';
import type { Traversal } from '../traversal.ts';
import * as w from './encoder.ts';
import { type Code, get, I32, I64, int, Locals, set } from './encoder.ts';
import { footprint } from './heap.ts';
import { axisEntry, GROUP_ITEMS, GROUP_ROWS, ITEM, ITEM_ROWS, RADIX, SCRATCH, SIZE, STRIDE, WIDTH } from './layout.ts';
import { SCALAR } from './opcodes.ts';

/** The locals that say where the function is. */
export class Rows {
  readonly locals = new Locals();
  /** How many of the item's rows come before this band, and how many the item has. */
  readonly row = this.word('row');
  readonly rows = this.word('rows');
  /** How many of the band's rows come before this one, and how many the band has. */
  readonly line = this.word('line');
  readonly height = this.word('height');
  /** The number of the band's first position, and how many positions a row has. */
  readonly position = this.word('position');
  readonly count = this.word('count');
  /** A row's positions before this run, and the run's. */
  readonly done = this.word('done');
  readonly length = this.word('length');
  readonly kernel: Kernel;
  readonly traversal: Traversal;
  /** What each thread needs at `SCRATCH`. */
  scratchBytes = 0;
  /** The addresses of the arguments that the function reads when it starts, and their locals. */
  readonly #arguments = new Map<number, number>();

  constructor(kernel: Kernel, traversal: Traversal) {
    this.kernel = kernel;
    this.traversal = traversal;
  }

  word(name: string): number {
    return this.locals.of(name, I32);
  }

  /** The word at a fixed address. The engine cannot know that stores leave it alone, so it is read only once. */
  argument(address: number): Code {
    const local = this.word(`argument${address}`);
    this.#arguments.set(address, local);
    return get(local);
  }

  readArguments(): Code {
    return [...this.#arguments].map(([address, local]) => set(local, w.wordAt(address)));
  }

  /** The address of some scratch memory. */
  reserve(bytes: number): Code {
    this.scratchBytes += footprint(bytes);
    return w.add(get(SCRATCH), int(this.scratchBytes - footprint(bytes)));
  }

  entry(axis: number, which: number): Code {
    return this.argument(axisEntry(this.kernel, axis, which));
  }

  #digit(axis: number): number {
    return this.word(`digit${axis}`);
  }

  /** Of the band's first position. */
  coordinate(axis: number): Code {
    const digit = get(this.#digit(axis));
    return axis === this.traversal.axis ? w.mul(digit, this.argument(WIDTH)) : digit;
  }

  /** A reduction may have more than 2^32 rows. */
  #findFirstRow(): Code {
    const [rest, left] = ['rest', 'rowsLeft'].map((name) => this.locals.of(name, I64));
    const long = (word: Code): Code => [word, SCALAR.toLong];
    const groupRows = w.scalarAccess(SCALAR.loadLong, GROUP_ROWS, int(0));
    const [itemRows, groupItems] = [long(this.argument(ITEM_ROWS)), this.argument(GROUP_ITEMS)];
    return [
      set(rest, [long(w.remainder(get(ITEM), groupItems)), itemRows, SCALAR.mulLong]),
      set(left, [groupRows, get(rest), SCALAR.subLong]),
      set(this.rows, [w.choose([get(left), itemRows, SCALAR.belowLong], get(left), itemRows), SCALAR.fromLong]),
      set(rest, [long(w.divide(get(ITEM), groupItems)), groupRows, SCALAR.mulLong, get(rest), SCALAR.addLong]),
      [...this.traversal.order].reverse().map((axis) => {
        const operands = [get(rest), long(this.entry(axis, RADIX))];
        return [
          set(this.#digit(axis), [operands, SCALAR.remainderLong, SCALAR.fromLong]),
          set(rest, [operands, SCALAR.divideLong]),
        ];
      }),
    ];
  }

  /** `body` may lower the height. */
  forEachBand(body: Code): Code {
    const { axis: along, order, down } = this.traversal;
    const advance = order.reduce<Code>((carry, axis) => {
      const digit = this.#digit(axis);
      return [
        w.increase(digit, axis === down ? get(this.height) : int(1)),
        w.when(w.equal(get(digit), this.entry(axis, RADIX)), [set(digit, int(0)), carry]),
      ];
    }, []);
    const position = order.map((axis) => w.mul(this.coordinate(axis), this.entry(axis, STRIDE)));
    const tallest = (axis: number): Code =>
      w.least(w.sub(get(this.rows), get(this.row)), w.sub(this.entry(axis, SIZE), this.coordinate(axis)));
    const band = [
      set(this.position, position.reduce(w.add)),
      set(this.count, w.least(this.argument(WIDTH), w.sub(this.entry(along, SIZE), this.coordinate(along)))),
      set(this.height, down === undefined ? int(1) : tallest(down)),
      body,
      advance,
      w.increase(this.row, get(this.height)),
    ];
    return [this.#findFirstRow(), w.doWhile(band, w.below(get(this.row), get(this.rows)))];
  }
}
