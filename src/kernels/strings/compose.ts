// Kernels that put new strings together. Each returns the size of its result; see `Writer`.
import type { Column } from "../../base/dtype.ts";
import { lengthOf } from "../core/lists.ts";
import { need } from "../status.ts";
import { checkRepeatable, checkRows, Writer } from "./rows.ts";
import { characterCount, decode, decodeBefore, widthOf } from "./utf8.ts";

/** Every `step`th character, from the last one if `step` is negative. */
export function stepCharacters(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  isUtf8: boolean,
  step: number,
  offsets: Int32Array,
  out: Uint8Array,
): number {
  checkRows(bytes, starts, stops, offsets.length - 1);
  const writer = new Writer(offsets, out);
  for (let row = 0; row < starts.length; row++) {
    for (let start = starts[row], stop = stops[row], skip = 0; start < stop; skip--) {
      const width = widthOf(
        step < 0 ? decodeBefore(bytes, start, stop, isUtf8) : decode(bytes, start, stop, isUtf8),
      );
      const at = step < 0 ? stop -= width : (start += width) - width;
      if (skip > 0) continue;
      writer.copy(bytes, at, at + width);
      skip = Math.abs(step);
    }
    writer.endRow(row);
  }
  return writer.size;
}

/** Pads to `width` characters. Of the padding, 0, 1 or 2 `halves` go on the left, rounded down. */
export function padStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  isUtf8: boolean,
  width: number,
  padding: Uint8Array,
  halves: number,
  offsets: Int32Array,
  out: Uint8Array,
): number {
  need(halves <= 2);
  checkRows(bytes, starts, stops, offsets.length - 1);
  const writer = new Writer(offsets, out);
  for (let row = 0; row < starts.length; row++) {
    const lacking = Math.max(0, width - characterCount(bytes, starts[row], stops[row], isUtf8));
    const left = Math.floor(lacking * halves / 2);
    writer.repeat(padding, 0, padding.length, left);
    writer.copy(bytes, starts[row], stops[row]);
    writer.repeat(padding, 0, padding.length, lacking - left);
    writer.endRow(row);
  }
  return writer.size;
}

/** There is one count for all strings, or one for each. None is negative. */
export function repeatStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  counts: Float64Array,
  offsets: Int32Array,
  out: Uint8Array,
): number {
  need(counts.length === 1 || counts.length === starts.length);
  checkRows(bytes, starts, stops, offsets.length - 1);
  const writer = new Writer(offsets, out);
  for (let row = 0; row < starts.length; row++) {
    const count = counts[counts.length === 1 ? 0 : row];
    need(count >= 0);
    writer.repeat(bytes, starts[row], stops[row], count);
    writer.endRow(row);
  }
  return writer.size;
}

/** Joins each list of strings, with one separator for all lists or one for each. */
export function joinStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  lists: Int32Array,
  separators: Uint8Array,
  separatorStarts: Int32Array,
  separatorStops: Int32Array,
  offsets: Int32Array,
  out: Uint8Array,
): number {
  need(lists.length === offsets.length);
  checkRows(bytes, starts, stops, starts.length);
  const step = checkRepeatable(separators, separatorStarts, separatorStops, offsets.length - 1);
  const writer = new Writer(offsets, out);
  for (let row = 0; row < offsets.length - 1; row++) {
    const first = lists[row], length = lengthOf(first, lists[row + 1], starts.length);
    for (let i = 0; i < length; i++) {
      if (i > 0) writer.copy(separators, separatorStarts[row * step], separatorStops[row * step]);
      writer.copy(bytes, starts[first + i], stops[first + i]);
    }
    writer.endRow(row);
  }
  return writer.size;
}

/** Joins parts row by row. A part is three columns (bytes, starts, stops) of one row or of all. */
export function concatenateStrings(
  columns: readonly Column[],
  offsets: Int32Array,
  out: Uint8Array,
): number {
  need(columns.length % 3 === 0);
  const writer = new Writer(offsets, out), count = offsets.length - 1;
  const parts = Array.from({ length: columns.length / 3 }, (_, part) => {
    const [bytes, starts, stops] = columns.slice(3 * part, 3 * part + 3).map(({ data }) =>
      data
    ) as [Uint8Array, Int32Array, Int32Array];
    return { bytes, starts, stops, step: checkRepeatable(bytes, starts, stops, count) };
  });
  for (let row = 0; row < count; row++) {
    for (const { bytes, starts, stops, step } of parts) {
      writer.copy(bytes, starts[row * step], stops[row * step]);
    }
    writer.endRow(row);
  }
  return writer.size;
}
