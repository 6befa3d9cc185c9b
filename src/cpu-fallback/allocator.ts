// Hands out ranges of an address space. It takes the lowest hole that fits and joins neighbouring holes, which keeps
// the top close to the peak of live bytes however the sizes change. Its records are outside the memory it manages, so
// a released range keeps its contents.

interface Hole {
  start: number;
  end: number;
}

export class Allocator {
  /** In address order. No two touch, and none touches the top. */
  readonly #holes: Hole[] = [];
  /** Everything from here up is free. */
  top: number;

  constructor(base: number) {
    this.top = base;
  }

  take(bytes: number): number {
    const index = this.#holes.findIndex(({ start, end }) => end - start >= bytes);
    if (index < 0) {
      this.top += bytes;
      return this.top - bytes;
    }
    const hole = this.#holes[index];
    hole.start += bytes;
    if (hole.start === hole.end) this.#holes.splice(index, 1);
    return hole.start - bytes;
  }

  give(address: number, bytes: number): void {
    const holes = this.#holes;
    let first = 0;
    for (let high = holes.length; first < high; ) {
      const middle = (first + high) >> 1;
      if (holes[middle].start < address) first = middle + 1;
      else high = middle;
    }
    let last = first;
    const hole = { start: address, end: address + bytes };
    if (holes[last]?.start === hole.end) hole.end = holes[last++].end;
    if (first > 0 && holes[first - 1].end === address) hole.start = holes[--first].start;
    if (hole.end < this.top) {
      holes.splice(first, last - first, hole);
    } else {
      this.top = hole.start;
      holes.length = first;
    }
  }
}
