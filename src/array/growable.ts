import type { TypedArray, TypedArrayClass } from "../base/dtype.ts";
import { AwkwardValueError } from "../base/errors.ts";
import { checkItems } from "../base/limits.ts";
import { allocate, release } from "../kernels/allocate.ts";

/** How a builder's buffers grow. */
export interface Growth {
  /** The most elements that a buffer has room for after it first grows. */
  readonly initial: number;
  /** The factor by which a full buffer grows after that. */
  readonly resize: number;
  /** Whether the first snapshot is also the last, and so may free the buffers. */
  readonly isUsedOnce?: boolean;
}

export const DEFAULT_GROWTH: Growth = { initial: 1024, resize: 2 };

/** How the buffers of a builder grow. */
export interface GrowthOptions {
  /** How many values a buffer grows to before `resize` applies; 1024 by default. */
  initial?: number;
  /** The factor, above 1, by which a full buffer grows; 2 by default. */
  resize?: number;
}

export const GROWTH_RULES = { initial: "count", resize: "number" } as const;

export function growthOf(options: GrowthOptions): Growth {
  const { initial = DEFAULT_GROWTH.initial, resize = DEFAULT_GROWTH.resize } = options;
  if (resize > 1 && resize < Infinity) return { initial, resize };
  throw new AwkwardValueError(`resize is ${resize}, but must be a finite number above 1`);
}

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
    release(this.data);
    this.data = grown;
  }

  /** A copy of the first `length` elements, which later appends cannot change. */
  snapshot(length: number = this.length): T {
    const copy = allocate(this.storage, length);
    copy.set(this.data.subarray(0, length) as never);
    if (this.growth.isUsedOnce) release(this.data);
    return copy;
  }
}
