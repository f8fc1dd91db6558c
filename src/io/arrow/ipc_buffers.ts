// Reads and decompresses the buffers of record batches.
import { FormatError } from "../../base/errors.ts";
import { checkLimit, MAX_INDEX } from "../../base/limits.ts";
import { allocate } from "../../kernels/allocate.ts";
import { backend, kernels } from "../../kernels/backend.ts";
import { PIECE_CODECS } from "../../kernels/parquet_read/piece_codecs.ts";
import { decompress } from "../codecs.ts";
import type { RandomAccess } from "../source.ts";
import { bytesOf } from "./data.ts";
import type { IpcCodec } from "./ipc.ts";
import { withPlace } from "./ipc_messages.ts";

/** Where a buffer lies in the file. */
export interface StoredBuffer {
  readonly start: number;
  readonly size: number;
  readonly codec?: IpcCodec;
}

/** Reading through a gap of this many bytes costs less than another read. */
const GAP = 2 ** 16;
const LONGEST_READ = 2 ** 30;

/** No stored byte stands for more bytes than this. */
const HIGHEST_RATIOS = { lz4_frame: 255, zstd: 2 ** 15 };

async function readStored(
  source: RandomAccess,
  buffers: readonly StoredBuffer[],
): Promise<Map<StoredBuffer, Uint8Array>> {
  const sorted = buffers.toSorted((a, b) => a.start - b.start),
    stored = new Map<StoredBuffer, Uint8Array>();
  for (let first = 0, next = 0; first < sorted.length; first = next) {
    const { start } = sorted[first];
    let stop = start;
    do stop = Math.max(stop, sorted[next].start + sorted[next++].size); while (
      next < sorted.length && sorted[next].start <= stop + GAP && stop - start < LONGEST_READ
    );
    const bytes = bytesOf(await source.read(start, stop));
    for (const buffer of sorted.slice(first, next)) {
      stored.set(buffer, bytes.subarray(buffer.start - start, buffer.start - start + buffer.size));
    }
  }
  return stored;
}

/** A buffer of a compressed batch. It has no codec if compressing it did not pay. */
interface Piece {
  readonly buffer: StoredBuffer;
  readonly input: Uint8Array;
  readonly codec?: IpcCodec;
  readonly size: number;
}

function damaged(error: unknown, { start }: StoredBuffer): unknown {
  return withPlace(error, `the buffer at byte ${start} is damaged`);
}

function pieceOf(buffer: StoredBuffer, stored: Uint8Array): Piece {
  const input = stored.subarray(8), { codec } = buffer;
  const size = stored.length < 8
    ? NaN
    : Number(new DataView(stored.buffer, stored.byteOffset).getBigInt64(0, true));
  if (size === -1 || stored.length === 0) return { buffer, input, size: input.length };
  if (size >= 0 && size <= HIGHEST_RATIOS[codec!] * input.length) {
    return { buffer, input, codec, size };
  }
  throw damaged(
    new FormatError(`its ${stored.length} bytes cannot hold the size that it states`),
    buffer,
  );
}

function sizeOf(parts: readonly { size: number }[]): number {
  return parts.reduce((total, { size }) => total + size, 0);
}

function inflate({ buffer, input, codec, size }: Piece, out: Uint8Array): void {
  try {
    const bytes = codec ? decompress(codec, input, size, out) : input;
    if (bytes.buffer !== out.buffer || !codec) out.set(bytes);
  } catch (error) {
    throw damaged(error, buffer);
  }
}

/** Decompresses zstd pieces in one call, and so on every core. Gives false if it did not. */
function inflateTogether(pieces: readonly Piece[], out: Uint8Array): boolean {
  const memory = pieces[0]?.input.buffer;
  const isOneSpan = pieces.every(({ input, codec, size }) =>
    input.buffer === memory && (codec === "zstd" || size === 0)
  );
  // The TypeScript kernel would only add a copy.
  if (out.length === 0 || !isOneSpan || backend().name !== "native") return false;
  if (Math.max(memory.byteLength, out.length) > MAX_INDEX) return false;
  const starts = Int32Array.from(pieces, ({ input }) => input.byteOffset);
  const stops = starts.map((start, i) => start + pieces[i].input.length);
  let total = 0;
  const offsets = Int32Array.from([0, ...pieces.map(({ size }) => total += size)]);
  try {
    kernels().decompressPieces(
      PIECE_CODECS.indexOf("zstd"),
      new Uint8Array(memory),
      starts,
      stops,
      offsets,
      out,
    );
    return true;
  } catch (error) {
    // One by one, the error can say which piece is damaged.
    if (error instanceof FormatError) return false;
    throw error;
  }
}

/** Whether a group is of several uncompressed buffers, large enough for a read each. */
function isReadApart(group: readonly StoredBuffer[]): boolean {
  return group.length > 1 && sizeOf(group) >= GAP * group.length &&
    !group.some(({ codec }) => codec);
}

/** Views that lie end to end in one new buffer. */
function placesFor(parts: readonly { size: number }[]): { all: Uint8Array; places: Uint8Array[] } {
  const all = allocate(Uint8Array, sizeOf(parts));
  let at = 0;
  return { all, places: parts.map(({ size }) => all.subarray(at, at += size)) };
}

export interface LoadedBuffers {
  readonly bytes: ReadonlyMap<StoredBuffer, Uint8Array>;
  /** The buffers that lie end to end with the rest of their group, in memory that is ours. */
  readonly placed: ReadonlySet<StoredBuffer>;
}

/** Loads groups of buffers so that, as a rule, joining a group needs no second copy. */
export async function loadBuffers(
  source: RandomAccess,
  groups: readonly (readonly StoredBuffer[])[],
): Promise<LoadedBuffers> {
  const apart = groups.filter(isReadApart), rest = groups.filter((group) => !isReadApart(group));
  const bytes = await readStored(source, rest.flat()), placed = new Set<StoredBuffer>();
  const pieces = rest.map((group) =>
    group.filter(({ codec }) => codec).map((buffer) => pieceOf(buffer, bytes.get(buffer)!))
  );
  checkLimit(
    "bytes",
    sizeOf(pieces.flat()) + sizeOf(apart.flat()),
    "the decompressed size in bytes",
  );
  const place = (
    buffer: StoredBuffer,
    view: Uint8Array,
  ) => (bytes.set(buffer, view), placed.add(buffer));
  for (const group of apart) {
    const { places } = placesFor(group);
    for (const [i, buffer] of group.entries()) {
      const read = await source.read(buffer.start, buffer.start + buffer.size, places[i]);
      if (read !== places[i]) places[i].set(read);
      place(buffer, places[i]);
    }
  }
  for (const group of pieces) {
    const { all, places } = placesFor(group);
    if (!inflateTogether(group, all)) group.forEach((piece, i) => inflate(piece, places[i]));
    group.forEach(({ buffer }, i) => place(buffer, places[i]));
  }
  return { bytes, placed };
}
