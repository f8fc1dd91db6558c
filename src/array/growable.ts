import type { TypedArray, TypedArrayClass } from "../base/dtype.ts";
import { checkItems } from "../base/limits.ts";
import { allocate } from "../kernels/allocate.ts";

/** How a builder's buffers grow. */
export interface Growth {
  /** The most elements that a buffer has room for after it first grows. */
  readonly initial: number;
  /** The factor by which a full buffer grows after that. */
  readonly resize: number;
}

export const DEFAULT_GROWTH: Growth = { initial: 1024, resize: 2 };

/**
 * A typed array with room to append. Users write to `data` themselves, so that each store sees one
 * class of array.
 */
export class Growable<T extends TypedArray> {
  data: T;
  length = 0;

  constructor(private readonly storage: TypedArrayClass<T>, private readonly growth: Growth) {
    // Small at first, because a record may have thousands of fields with one value each.
    this.data = allocate(storage, 8);
  }

  /** Makes room for `count` more elements, and returns the position of the first. */
  extend(count: number): number {
    const at = this.length;
    if (at + count > this.data.length) this.#grow(at + count);
    this.length = at + count;
    return at;
  }

  #grow(needed: number): void {
    checkItems(needed - 1);
    const { length } = this.data, { initial, resize } = this.growth;
    const planned = length < initial ? Math.min(initial, 8 * length) : Math.ceil(length * resize);
    const grown = allocate(this.storage, Math.max(needed, Math.min(planned, 2 ** 31)));
    grown.set(this.data as never);
    this.data = grown;
  }

  /** A copy of the first `length` elements, which later appends cannot change. */
  snapshot(length: number = this.length): T {
    const copy = allocate(this.storage, length);
    copy.set(this.data.subarray(0, length) as never);
    return copy;
  }
}
