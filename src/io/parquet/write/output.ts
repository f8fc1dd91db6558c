// The bytes of a file on their way to its destination.
import { limits } from "../../../base/limits.ts";
import { allocate } from "../../../kernels/allocate.ts";
import type { BlockPool } from "../../block_pool.ts";

/** Blocks double up to the size at which they get huge pages and writes are few. */
const FIRST_BLOCK = 2 ** 12, LARGEST_BLOCK = 2 ** 22;

export class Output {
  /** How many bytes were appended. */
  position = 0;
  #ready: Uint8Array[] = [];
  #block: Uint8Array = new Uint8Array(0);
  #used = 0;
  readonly #scratch = { page: this.#block, packed: this.#block };

  constructor(private readonly pool: BlockPool) {}

  /** Room that the next call with the same `use` takes back. */
  scratch(use: "page" | "packed", size: number): Uint8Array {
    if (this.#scratch[use].length < size) {
      this.#scratch[use] = allocate(Uint8Array, size + (size >>> 3));
    }
    return this.#scratch[use].subarray(0, size);
  }

  /** Copies the pieces, so the caller may reuse them. */
  append(...pieces: Uint8Array[]): void {
    for (const piece of pieces) {
      for (let done = 0; done < piece.length;) {
        if (this.#used === this.#block.length) {
          this.flush();
          const size = Math.max(FIRST_BLOCK, this.position, piece.length);
          this.#block = this.pool.take(Math.min(size, LARGEST_BLOCK, limits.bytes || 1));
        }
        const part = piece.subarray(done, done + this.#block.length - this.#used);
        this.#block.set(part, this.#used);
        this.#used += part.length;
        done += part.length;
      }
      this.position += piece.length;
    }
  }

  /** Makes a block that is not full ready too. It goes out as one chunk, so its rest is not used. */
  flush(): void {
    if (this.#used > 0) this.#ready.push(this.#block.subarray(0, this.#used));
    this.#block = new Uint8Array(0);
    this.#used = 0;
  }

  /** Hands over the blocks that are ready. */
  drain(): Uint8Array[] {
    return this.#ready.splice(0);
  }
}
