import type { TypedArray, TypedArrayClass } from "../../../base/dtype.ts";
import { checkItems, checkLimit, limits, MAX_INDEX } from "../../../base/limits.ts";
import { allocate } from "../../../kernels/allocate.ts";

/** Working memory that page after page reuses, because fresh memory costs more than decoding. */
export class Scratch<T extends TypedArray> {
  #data: T;

  constructor(private readonly storage: TypedArrayClass<T>) {
    this.#data = allocate(storage, 0);
  }

  /** Room that holds anything at first, and is valid until the next call. */
  take(length: number): T {
    if (length > this.#data.length) {
      const spare = Math.min(length >> 3, 2 ** 18);
      this.#data = allocate(this.storage, checkItems(length) + spare);
    }
    return this.#data.subarray(0, length) as T;
  }
}

/** What the columns of one call share: working memory, and the limit on the size of a result. */
export class Workspace {
  readonly pages: Scratch<Uint8Array> = new Scratch<Uint8Array>(Uint8Array);
  readonly levels: Scratch<Uint8Array> = new Scratch<Uint8Array>(Uint8Array);
  readonly indexes: readonly Scratch<Int32Array>[] = Array.from(
    { length: 3 },
    () => new Scratch<Int32Array>(Int32Array),
  );
  #bytes = 0;

  /** Starts to count the bytes of another result. */
  startResult(): void {
    this.#bytes = 0;
  }

  /** A buffer for the result. Its pages cost nothing until they are written. */
  allocate<T extends TypedArray>(storage: TypedArrayClass<T>, length: number): T {
    this.#bytes += length * storage.BYTES_PER_ELEMENT;
    checkLimit("bytes", this.#bytes, "the size of the result in bytes");
    return allocate(storage, length);
  }

  /**
   * `data`, or a longer copy of its first `used` elements if it has fewer than `needed`. The copy
   * has room for `expected`, as far as the limit allows.
   */
  grow<T extends Uint8Array | Int32Array>(data: T, used: number, needed: number, expected = 0): T {
    if (needed <= data.length) return data;
    this.#bytes -= data.byteLength;
    const half = (limits.bytes - this.#bytes) / data.BYTES_PER_ELEMENT / 2;
    const roomy = Math.min(Math.max(expected, 2 * data.length), half, MAX_INDEX);
    const grown = this.allocate(
      data.constructor as TypedArrayClass<T>,
      Math.max(needed, Math.floor(roomy)),
    );
    grown.set(data.subarray(0, used));
    return grown;
  }
}
