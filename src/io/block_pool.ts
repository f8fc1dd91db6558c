import { limits } from "../base/limits.ts";
import { allocate, release } from "../kernels/allocate.ts";

/** Smaller blocks are cheap, and may share their buffer with other arrays. */
const LEAST_POOLED = 2 ** 16;

/** Blocks for bytes on their way to or from a file. Fresh memory is dear, so used ones return. */
export class BlockPool {
  readonly #lent = new WeakSet<ArrayBufferLike>();
  #spare?: ArrayBufferLike;

  /** A block that holds anything at first. It must go out as one chunk. */
  take(size: number): Uint8Array {
    if (size < LEAST_POOLED) return allocate(Uint8Array, size);
    const roomy = Math.max(size, Math.min(Math.floor(1.125 * size), limits.bytes));
    const buffer = this.#spare && this.#spare.byteLength >= size
      ? this.#spare
      : allocate(Uint8Array, roomy).buffer;
    if (buffer === this.#spare) this.#spare = undefined;
    this.#lent.add(buffer);
    return new Uint8Array(buffer, 0, size);
  }

  /** Takes back the block of a chunk that nobody holds any more. Other chunks are left alone. */
  release({ buffer }: Uint8Array): void {
    if (!this.#lent.delete(buffer)) return;
    this.close();
    this.#spare = buffer;
  }

  /** Frees the block that is waiting for a use. */
  close(): void {
    if (this.#spare) release(new Uint8Array(this.#spare));
    this.#spare = undefined;
  }
}
