// Each of these checks the positions of one Arrow chunk, and moves them to where the chunk's items
// lie once all chunks are joined.
import type { Column } from "../../base/dtype.ts";
import { MAX_INDEX } from "../../base/limits.ts";
import { wordsOf } from "../core/words.ts";
import { fail, need } from "../status.ts";

/** Value `i` of int64 data, given as its words. It is exact up to 2^53, far past any length. */
function wide(words: Int32Array, i: number): number {
  return words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0);
}

function isWide({ dtype }: Column): boolean {
  return dtype === "int64" || (dtype !== "int32" && fail("Unsupported"));
}

/** The same lists, starting at `base`. The offsets must not be negative or decrease. */
export function rebaseOffsets(offsets: Column, base: number, out: Int32Array): void {
  const large = isWide(offsets), words = wordsOf(offsets.data);
  need(offsets.data.length === out.length && out.length > 0 && base >= 0);
  const first = large ? wide(words, 0) : words[0];
  if (first < 0 || first > 2 ** 52) fail("BadOffsets");
  for (let i = 0, previous = base; i < out.length; i++) {
    const offset = (large ? wide(words, i) : words[i]) - first + base;
    if (offset < previous || offset > MAX_INDEX) fail("BadOffsets");
    out[i] = previous = offset;
  }
}

/** `positions[i] + shift`, where each is below `limit`; or -1 where the row is not present. */
export function shiftPositions(
  positions: Column,
  present: Uint8Array,
  limit: number,
  shift: number,
  out: Int32Array,
): void {
  const large = isWide(positions), words = wordsOf(positions.data);
  need(
    positions.data.length === out.length && present.length === out.length &&
      limit + shift <= MAX_INDEX,
  );
  for (let i = 0; i < out.length; i++) {
    const position = large ? wide(words, i) : words[i];
    if (present[i] && (position < 0 || position >= limit)) fail("BadIndex");
    out[i] = present[i] ? position + shift : -1;
  }
}

/** The bounds of list views over `limit` items that lie from `shift` on. */
export function listViewBounds(
  offsets: BigInt64Array,
  sizes: BigInt64Array,
  limit: number,
  shift: number,
  starts: Int32Array,
  stops: Int32Array,
): void {
  const { length } = starts, offsetWords = wordsOf(offsets), sizeWords = wordsOf(sizes);
  need(
    offsets.length === length && sizes.length === length && stops.length === length &&
      limit + shift <= MAX_INDEX,
  );
  for (let i = 0; i < length; i++) {
    const size = wide(sizeWords, i), start = size === 0 ? 0 : wide(offsetWords, i);
    if (start < 0 || size < 0 || start + size > limit) fail("BadOffsets");
    starts[i] = shift + start;
    stops[i] = shift + start + size;
  }
}

/**
 * Where in `bytes` each string view points. The views lie between the first two `edges`, and each
 * buffer of long strings between two more. A row that is not present is empty.
 */
export function viewBounds(
  bytes: Uint8Array,
  edges: Int32Array,
  present: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
): void {
  const { length } = starts, view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  need(present.length === length && stops.length === length && edges.length >= 2);
  need(edges[0] >= 0 && edges[0] + 16 * length <= bytes.length && bytes.length <= MAX_INDEX);
  for (let i = 0, at = edges[0]; i < length; i++, at += 16) {
    const size = present[i] ? view.getInt32(at, true) : 0;
    let start = at + 4;
    if (size < 0) fail("BadOffsets");
    if (size > 12) {
      const buffer = view.getUint32(at + 8, true) + 1, offset = view.getUint32(at + 12, true);
      if (buffer + 1 >= edges.length) fail("BadIndex");
      start = edges[buffer] + offset;
      if (start < 0 || start + size > edges[buffer + 1]) fail("BadOffsets");
    }
    starts[i] = start;
    stops[i] = start + size;
  }
}

/**
 * The tags and the index of a union's rows. Member `tag` has the type id `known[tag]`, and this
 * chunk's items of it lie from `starts[tag]` to `stops[tag]`.
 */
export function unionRows(
  ids: Int8Array,
  positions: Int32Array,
  known: Int32Array,
  starts: Int32Array,
  stops: Int32Array,
  tags: Int8Array,
  index: Int32Array,
): void {
  need(
    positions.length === ids.length && tags.length === ids.length && index.length === ids.length,
  );
  need(starts.length === known.length && stops.length === known.length && known.length <= 128);
  const tagOf = new Int8Array(256).fill(-1);
  known.forEach((id, tag) => tagOf[id & 255] = tag);
  for (let i = 0; i < ids.length; i++) {
    const tag = tagOf[ids[i] & 255];
    if (tag < 0 || positions[i] < 0 || starts[tag] + positions[i] >= stops[tag]) fail("BadIndex");
    tags[i] = tag;
    index[i] = starts[tag] + positions[i];
  }
}

/** For each row from `first` on, `shift` plus the number of the run that it is in. */
export function expandRuns(
  ends: BigInt64Array,
  first: number,
  shift: number,
  out: Int32Array,
): void {
  const words = wordsOf(ends);
  need(ends.length + shift <= MAX_INDEX);
  let filled = 0;
  for (let run = 0, previous = 0; filled < out.length; run++) {
    if (run === ends.length || wide(words, run) <= previous) fail("BadOffsets");
    previous = wide(words, run);
    const stop = Math.min(out.length, previous - first);
    while (filled < stop) out[filled++] = shift + run;
  }
}
