import { MAX_INDEX } from "../../base/limits.ts";
import { lengthOf } from "../core/lists.ts";
import { fail, need } from "../status.ts";

/** Lists shorter than this copy the pattern of the first list of their length. */
const REMEMBERED = 64;

/** The ways to choose `n` of `length` items, or `MAX_INDEX + 1` if there are more than that. */
function countOf(length: number, n: number, replacement: boolean): number {
  const pool = replacement ? length + n - 1 : length;
  if (pool < n) return 0;
  let count = 1;
  for (let i = 1, steps = Math.min(n, pool - n); i <= steps; i++) {
    count = count * (pool - i + 1) / i;
    if (count > MAX_INDEX) return MAX_INDEX + 1;
  }
  return count;
}

/** The offsets of each list's combinations of `n` items. Returns their total number. */
export function combinationOffsets(
  starts: Int32Array,
  stops: Int32Array,
  limit: number,
  n: number,
  replacement: boolean,
  out: Int32Array,
): number {
  need(n > 0 && starts.length === stops.length && out.length === starts.length + 1);
  const known = new Float64Array(REMEMBERED).fill(-1);
  let total = out[0] = 0;
  for (let list = 0; list < starts.length; list++) {
    const length = lengthOf(starts[list], stops[list], limit);
    if (length < REMEMBERED && known[length] < 0) known[length] = countOf(length, n, replacement);
    out[list + 1] = total += length < REMEMBERED ? known[length] : countOf(length, n, replacement);
  }
  return total > MAX_INDEX ? fail("TooLarge") : total;
}

/** Counts like an odometer, whose state is the first row of the run that is being written. */
function enumerate(
  start: number,
  stop: number,
  n: number,
  gap: number,
  row: number,
  out: Int32Array,
): void {
  const total = out.length / n, last = (n - 1) * total;
  for (let slot = 0; slot < n; slot++) out[slot * total + row] = start + slot * gap;
  while (true) {
    const run = stop - out[last + row];
    for (let at = row; at < last; at += total) {
      for (let i = 1, value = out[at]; i < run; i++) out[at + i] = value;
    }
    for (let i = 1, value = out[last + row]; i < run; i++) out[last + row + i] = value + i;
    let turning = n - 2;
    while (turning >= 0 && out[turning * total + row] === stop - 1 - (n - 1 - turning) * gap) {
      turning--;
    }
    if (turning < 0) return;
    for (let slot = 0; slot < n; slot++) {
      out[slot * total + row + run] = slot < turning
        ? out[slot * total + row]
        : out[turning * total + row] + 1 + (slot - turning) * gap;
    }
    row += run;
  }
}

/**
 * The positions in the content of every combination, in lexicographic order. `out` holds the `n`
 * slots one after another, and `offsets` come from `combinationOffsets`.
 */
export function combinationIndexes(
  starts: Int32Array,
  stops: Int32Array,
  n: number,
  replacement: boolean,
  offsets: Int32Array,
  out: Int32Array,
): void {
  need(n > 0 && starts.length === stops.length && offsets.length === starts.length + 1);
  need(out.length % n === 0);
  const total = out.length / n, models = new Int32Array(REMEMBERED).fill(-1);
  for (let list = 0; list < starts.length; list++) {
    const start = starts[list], length = lengthOf(start, stops[list], MAX_INDEX);
    const row = offsets[list], count = lengthOf(row, offsets[list + 1], total);
    const model = length < REMEMBERED ? models[length] : -1;
    if (model < 0) {
      need(count === countOf(length, n, replacement));
      if (count > 0) enumerate(start, start + length, n, +!replacement, row, out);
      if (length < REMEMBERED) models[length] = list;
      continue;
    }
    const from = offsets[model], shift = start - starts[model];
    need(count === offsets[model + 1] - from);
    for (let slot = 0; slot < out.length; slot += total) {
      for (let i = slot; i < slot + count; i++) out[row + i] = out[from + i] + shift;
    }
  }
}
