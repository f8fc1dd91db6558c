// Indexes that follow from lists, as those of combinations do. They are often larger than their data
// and read once, so they are made only when they are needed whole.
import { checkItems, checkLimit } from "../base/limits.ts";
import { allocate } from "./allocate.ts";
import { boundsOf, offsetsOf, sameIndex, totalOf } from "./indexes.ts";

/** Tuples in a block: enough to keep every core busy, and few enough to stay in the cache. */
const BLOCK = 2 ** 20;

/** Whether going by blocks is worth its fixed cost. */
export function areMany(count: number): boolean {
  return count > 2 * BLOCK;
}

/** After this many passes, keeping the indexes costs less than making them again. */
const PASSES = 2;

/** Writes the slots of the lists `first` to `last`, one after another. `offsets` start at 0. */
type Fill = (first: number, last: number, offsets: Int32Array, out: Int32Array) => void;

/** The tuples `start` to `stop`, and an index for each slot, which the next block overwrites. */
interface Block<Indexes> {
  readonly start: number;
  readonly stop: number;
  readonly indexes: Indexes;
}

/** One slot of each tuple. */
export interface TupleSlot {
  readonly tuples: Tuples;
  readonly position: number;
}

/** The first list after `first` that starts at `wanted` or later, or else the number of lists. */
function listFrom(offsets: Int32Array, first: number, wanted: number): number {
  let low = first + 1, high = offsets.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Tuples {
  readonly length: number;
  #indexes?: readonly Int32Array[];
  #passes = 0;

  /** `offsets` say which tuples each list has. */
  constructor(
    private readonly slots: number,
    readonly offsets: Int32Array,
    private readonly fill: Fill,
  ) {
    this.length = checkItems(totalOf(offsets));
    checkLimit("bytes", 4 * slots * this.length, "the size of a result in bytes");
  }

  /** Whether a reader should go through `blocks`, and leave the whole indexes unmade. */
  get prefersBlocks(): boolean {
    return !this.#indexes && this.#passes < PASSES && areMany(this.length);
  }

  #make(first: number, last: number, offsets: Int32Array, out: Int32Array): Int32Array[] {
    const length = out.length / this.slots;
    this.fill(first, last, offsets, out);
    return Array.from({ length: this.slots }, (_, i) => out.subarray(i * length, (i + 1) * length));
  }

  /** The whole index of one slot. */
  index(position: number): Int32Array {
    const { offsets, slots, length } = this;
    this.#indexes ??= this.#make(
      0,
      offsets.length - 1,
      offsets,
      allocate(Int32Array, slots * length),
    );
    return this.#indexes[position];
  }

  /** Runs of whole lists, in order. Where they start depends on the offsets alone. */
  *blocks(): Generator<Block<Int32Array[]>> {
    const { offsets, slots } = this;
    let room = allocate(Int32Array, 0), start = 0;
    this.#passes++;
    for (let first = 0, last = 0; first < offsets.length - 1; first = last) {
      last = listFrom(offsets, first, start + BLOCK);
      const own = offsetsOf(boundsOf(offsets.subarray(first, last + 1)), this.length);
      const size = slots * totalOf(own);
      const roomy = Math.min(size + slots * (BLOCK >> 6), slots * this.length);
      if (size > room.length) room = allocate(Int32Array, Math.max(size, roomy));
      const indexes = this.#make(first, last, own, room.subarray(0, size));
      yield { start, stop: start += totalOf(own), indexes };
    }
  }
}

/** The blocks of the first tuples, with those of the others that have the same offsets. */
export function* blocksTogether(
  [leader, ...others]: readonly Tuples[],
): Generator<Block<Map<Tuples, Int32Array[]>>> {
  const followers = others.filter(({ offsets }) => sameIndex(offsets, leader.offsets))
    .map((tuples) => [tuples, tuples.blocks()] as const);
  for (const block of leader.blocks()) {
    const theirs = followers.map(([tuples, blocks]) =>
      [tuples, blocks.next().value.indexes] as const
    );
    yield { ...block, indexes: new Map([[leader, block.indexes], ...theirs]) };
  }
}
