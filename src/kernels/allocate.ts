import {
  type Column,
  type Dtype,
  dtypeInfo,
  type TypedArray,
  type TypedArrayClass,
} from "../base/dtype.ts";
import { checkItems, checkLimit } from "../base/limits.ts";
import { useHugePages } from "./backend.ts";
import { pacedBuffer } from "./collector.ts";

/** A buffer of its own costs about 25 times as much as a view, so small results share a slab. */
const SLAB_BYTES = 16384;
const SMALL_BYTES = 1024;
const HUGE_PAGE_BYTES = 2 ** 21;

const slabs = new WeakSet<ArrayBufferLike>();
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** A zeroed typed array. Every buffer of a result comes from here. */
export function allocate<T extends TypedArray>(storage: TypedArrayClass<T>, length: number): T {
  const bytes = length * storage.BYTES_PER_ELEMENT;
  checkLimit("bytes", bytes, "the size of a result in bytes");
  if (bytes > SMALL_BYTES) {
    const buffer = pacedBuffer(bytes);
    if (bytes >= HUGE_PAGE_BYTES) useHugePages(buffer);
    return new storage(buffer, 0, length);
  }
  // A slab that a user detached has no bytes, and is replaced like a full one.
  if (slabUsed + bytes >= slab.byteLength) {
    slabs.add(slab = new ArrayBuffer(SLAB_BYTES));
    slabUsed = 0;
  }
  const view = new storage(slab, slabUsed, length);
  slabUsed += (bytes + 7) & ~7;
  return view;
}

export function allocateIndex(length: number): Int32Array {
  return allocate(Int32Array, checkItems(length));
}

/** The offsets of `count` lists. */
export function allocateOffsets(count: number): Int32Array {
  return allocate(Int32Array, checkItems(count) + 1);
}

export function allocateBytes(length: number): Uint8Array {
  return allocate(Uint8Array, checkItems(length));
}

export function allocateColumn(dtype: Dtype, length: number): Column {
  const { storage, width } = dtypeInfo(dtype);
  return { dtype, data: allocate(storage, checkItems(length) * width) };
}

/** `data`, or a copy if it lies in a slab: a user may transfer the buffer that they are given. */
export function outsideSlab<T extends TypedArray>(data: T): T {
  return slabs.has(data.buffer) ? data.slice() as T : data;
}

/**
 * Frees the whole buffer under a large array that nothing needs any more. The collector would take
 * long enough that the next buffers could not have its pages.
 */
export function release({ buffer }: TypedArray): void {
  if (buffer.byteLength > SLAB_BYTES && buffer instanceof ArrayBuffer) buffer.transfer?.(0);
}
