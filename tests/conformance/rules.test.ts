// The three rules, on random sequences of writes, copies, disposals and overlapping reads, against an eager model:
// every array is a value; building is synchronous and reading asynchronous; nobody has to free anything.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { configure, scope, stats, Valarray } from '../../src/index.ts';
import { describeBackends, useBackend } from '../support/backends.ts';
import { expectThrow } from '../support/expectations.ts';
import { evaluate, iota, shifted, tabulate } from '../support/model.ts';
import { Random } from '../support/random.ts';
import { flagged, gathered, gsliced, indexed, listed, masked, sliced, written } from '../support/selectors.ts';

const dtype = 'int32';
const SIZE = 24;
const SLOTS = 4;

const pairwise = (name, left, right) => left.map((value, index) => evaluate(name, dtype, value, right[index] ?? right));
const totalOf = (values) => values.reduce((total, value) => (total + value) | 0, 0);

/** An array beside the list that models it. */
const pair = (array, values) => ({ array, values });

/** A selection of four elements, some of them perhaps the same. */
function selectionOf(random: Random) {
  const flags = random.shuffled(iota(SIZE - random.integer(0, 5)).map((index) => index < 4));
  return random.pick([
    () => sliced(random.integer(9, 14), 4, random.integer(-3, 3)),
    () => gsliced(random.integer(6, 17), [2, 2], random.integers(2, -3, 3)),
    () => listed(random.integers(4, 0, SIZE - 1)),
    () => indexed(random.integers(4, 0, SIZE - 1)),
    () => flagged(flags),
    () => masked(flags),
  ])();
}

class World {
  readonly slots = tabulate(SLOTS, (slot) => {
    const values = tabulate(SIZE, (index) => 100 * slot + index);
    return pair(Valarray.from(values, dtype), values);
  });
  /** Views and Scalars that are used long after they were made. */
  readonly views = [];
  readonly scalars = [];
  readonly reads = [];
  readonly expected = [];
  readonly frees: boolean;

  constructor(frees: boolean) {
    this.frees = frees;
  }

  read(promise, expected): void {
    expect(promise).toBeInstanceOf(Promise);
    this.reads.push(promise);
    this.expected.push(expected);
  }

  viewOf(owner, random: Random) {
    const alive = this.views.filter((view) => this.slots.includes(view.owner));
    if (alive.length > 0 && random.oneIn(3)) return random.pick(alive);
    const { selector, positions } = selectionOf(random);
    this.views.push({ owner, positions, view: owner.array.view(selector) });
    if (this.frees) selector.dispose?.();
    return this.views.at(-1);
  }

  /** The old array is disposed, or else just dropped. */
  replace(old, array, values): void {
    this.slots[this.slots.indexOf(old)] = pair(array, values);
    if (!this.frees) return;
    old.array.dispose();
    expectThrow(() => old.array.data(), 'DISPOSED');
  }
}

/** Each takes three slots, which may be the same one. None of these may compute or wait. */
const BUILDING = {
  combine(world, a, b, c, random) {
    const name = random.pick(['add', 'mul']);
    world.replace(a, b.array[name](c.array), pairwise(name, b.values, c.values));
  },
  copy: (world, a, b) => world.replace(a, b.array.copy(), b.values),
  move: (world, a) => world.replace(a, a.array.move(), a.values),
  scoped(world, a, b, c) {
    const body = () => b.array.copy().addAssign(c.array).cumsum().sub(1);
    const sums = pairwise('add', b.values, c.values);
    world.replace(
      a,
      world.frees ? scope(body) : body(),
      sums.map((_, index) => (totalOf(sums.slice(0, index + 1)) - 1) | 0),
    );
  },
  assign(_, a, b) {
    a.array.assign(b.array);
    a.values = b.values;
  },
  swap(_, a, b) {
    a.array.swap(b.array);
    [a.values, b.values] = [b.values, a.values];
  },
  addShifted(_, a, b, _c, random) {
    const by = random.integer(-3, 3);
    a.array.addAssign(b.array.cshift(by));
    a.values = pairwise('add', a.values, shifted(b.values, by, true));
  },
  set(_, a, _b, _c, random) {
    const [index, value] = [random.integer(0, SIZE - 1), random.integer(-99, 99)];
    a.array.set(index, value);
    a.values = a.values.with(index, value);
  },
  fillView(world, a, _b, _c, random) {
    const { owner, view, positions } = world.viewOf(a, random);
    const value = random.integer(-99, 99);
    view.fill(value);
    owner.values = written(owner.values, positions, value);
  },
  viewToView(world, a, b, _c, random) {
    const [target, source] = [a, b].map((owner) => world.viewOf(owner, random));
    const adds = random.oneIn(2);
    target.view[adds ? 'addAssign' : 'assign'](source.view);
    const values = gathered(source.owner.values, source.positions);
    target.owner.values = written(target.owner.values, target.positions, values, adds && 'add', dtype);
  },
  addWhereLess(_, a, b, c) {
    const mask = b.array.lt(c.array);
    a.array.view(mask).addAssign(c.array.view(mask));
    a.values = a.values.map((value, index) =>
      b.values[index] < c.values[index] ? (value + c.values[index]) | 0 : value,
    );
  },
  holdScalar(world, a, _b, _c, random) {
    const { owner, view, positions } = world.viewOf(a, random);
    world.scalars.push([view.sum(), totalOf(gathered(owner.values, positions))], [a.array.sum(), totalOf(a.values)]);
  },
  useScalar(world, a, _b, _c, random) {
    const [scalar, value] = random.pick([...world.scalars, [3, 3]]);
    a.array.subAssign(scalar);
    a.values = pairwise('sub', a.values, value);
  },
  read: (world, a) => world.read(a.array.toArray(), a.values),
  get: (world, a) => world.read(a.array.get(12), a.values[12]),
  readView(world, a, _b, _c, random) {
    const { owner, view, positions } = world.viewOf(a, random);
    world.read(view.toArray(), gathered(owner.values, positions));
  },
};

/** These let earlier work run, so that later commands meet stored arrays, and writes happen in place. */
const WAITING = {
  ready: (_, a) => a.array.ready(),
  allReady: (world) => Promise.all(world.slots.map(({ array }) => array.ready())),
  settle: (world) => Promise.all(world.reads),
  async aFewMicrotasks(_, _a, _b, _c, random) {
    for (let left = random.integer(1, 30); left > 0; left--) await undefined;
  },
};

const slot = fc.nat(SLOTS - 1);
const command = (names) => fc.tuple(fc.constantFrom(...names), fc.tuple(slot, slot, slot), fc.nat(2 ** 30));

async function play(commands, frees, waiting) {
  const world = new World(frees);
  for (const [name, slots, seed] of commands) {
    const parts = [world, ...slots.map((index) => world.slots[index]), new Random(seed)];
    if (name in waiting) {
      await waiting[name](...parts);
    } else {
      const before = stats();
      BUILDING[name](...parts);
      expect(stats(), `${name} only builds`).toEqual(before);
    }
  }
  for (const { array, values } of world.slots) world.read(array.toArray(), values);
  if (frees) for (const { array } of world.slots) array.dispose();
  for (const [scalar, value] of world.scalars) world.read(scalar.then(), value);
  expect(await Promise.all(world.reads)).toEqual(world.expected);
}

describeBackends('the three rules', (backend) => {
  // On the GPU most sequences need new shaders, which is what takes the time.
  const numRuns = backend === 'gpu' ? 20 : 300;
  const holdFor = (waiting, seed) => {
    const commands = fc.array(command([...Object.keys(BUILDING), ...Object.keys(waiting)]), {
      maxLength: 50,
      size: 'max',
    });
    const property = fc.asyncProperty(commands, async (sequence) => {
      for (const frees of [true, false]) await play(sequence, frees, waiting);
    });
    return fc.assert(property, { seed, numRuns });
  };

  it('hold whether or not anything is freed', () => holdFor(WAITING, 1));

  if (backend !== 'gpu') return;
  it('hold while the backend changes', async () => {
    const switchTo = (backend) => () => void configure({ backend });
    await holdFor({ ...WAITING, toCpu: switchTo('cpu'), toGpu: switchTo('gpu') }, 2).finally(() => useBackend('gpu'));
  });
});
