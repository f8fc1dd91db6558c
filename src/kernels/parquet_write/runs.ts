// Parquet's hybrid of run-length encoding and bit packing, for levels and dictionary indexes.
import type { Column } from "../../base/dtype.ts";
import { fail, need } from "../status.ts";

/** A packed run of at most this many groups of 8 has a header of one byte. */
const MAX_GROUPS = 63;

/** The room that `count` values of `width` bits need. */
export function runsBound(count: number, width: number): number {
  return Math.ceil(count / 8) * (width + 1) + 16;
}

/** Encodes uint8 or int32 values of 1 to 31 bits, and returns the size. */
export function encodeRuns(column: Column, width: number, out: Uint8Array): number {
  if (column.dtype !== "uint8" && column.dtype !== "int32") fail("Unsupported");
  const values = column.data as Uint8Array | Int32Array, count = values.length;
  need(width >= 1 && width <= (column.dtype === "uint8" ? 8 : 31));
  need(out.length >= runsBound(count, width));
  // A repeat of fewer than 32 bits saves less than its header costs.
  const shortest = Math.max(8, Math.ceil(32 / width));
  let to = 0, header = 0, groups = MAX_GROUPS;
  for (let at = 0; at < count;) {
    const first = values[at];
    let stop = at + 1;
    while (stop < count && values[stop] === first) stop++;
    if (stop - at >= shortest) {
      let mark = 2 * (stop - at);
      for (; mark >= 128; mark >>>= 7) out[to++] = mark | 128;
      out[to++] = mark;
      for (let bit = 0; bit < width; bit += 8) out[to++] = first >> bit;
      groups = MAX_GROUPS;
      at = stop;
      continue;
    }
    if (groups === MAX_GROUPS) header = to++, groups = 0;
    out[header] = ++groups << 1 | 1;
    if (width <= 4 && at + 8 <= count) packNarrow(values, at, width, out, to);
    else pack(values, at, width, out, to);
    to += width;
    at += 8;
  }
  return to;
}

type Values = Uint8Array | Int32Array;

/** Eight values that fit one word. */
function packNarrow(values: Values, at: number, width: number, out: Uint8Array, to: number): void {
  let word = 0;
  for (let i = 7; i >= 0; i--) word = word << width | values[at + i];
  for (let i = 0; i < width; i++) out[to + i] = word >> 8 * i;
}

/** Eight values, of which those past the end are zero. */
function pack(values: Values, at: number, width: number, out: Uint8Array, to: number): void {
  for (let i = 0, pending = 0, bits = 0; i < 8; i++) {
    const value = at + i < values.length ? values[at + i] : 0;
    pending |= value << bits;
    for (bits += width; bits >= 8; pending = value >>> (width - bits)) {
      out[to++] = pending;
      bits -= 8;
    }
  }
}
