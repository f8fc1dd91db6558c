// From the first row of each key to groups of rows: a counting sort.
import type { Column } from "../../base/dtype.ts";
import { lengthOf } from "../core/lists.ts";
import { take } from "../core/take.ts";
import { fail, need } from "../status.ts";

/**
 * Numbers the keys in order of appearance, and replaces each of `firsts` by its key's number.
 * `outLists` gets each list's range of numbers, `leaders` each key's first row, and `outOffsets`
 * (zeroed) where its rows would lie if they were together.
 */
export function numberGroups(
  offsets: Int32Array,
  firsts: Int32Array,
  outLists: Int32Array,
  leaders: Int32Array,
  outOffsets: Int32Array,
): void {
  need(offsets.length > 0 && outLists.length === offsets.length);
  need(outOffsets.length === leaders.length + 1);
  let count = outLists[0] = 0;
  for (let list = 1; list < offsets.length; list++) {
    const start = offsets[list - 1], stop = start + lengthOf(start, offsets[list], firsts.length);
    for (let row = start; row < stop; row++) {
      const first = firsts[row];
      if (first < 0 || first > row) fail("BadIndex");
      const group = first === row ? count++ : firsts[first];
      if (group < 0 || group >= leaders.length) fail("BadIndex");
      leaders[group] = first;
      firsts[row] = group;
      outOffsets[group + 1]++;
    }
    outLists[list] = count;
  }
  for (let group = 0; group < leaders.length; group++) outOffsets[group + 1] += outOffsets[group];
}

/** The rows of each group in order, given each row's group. `cursors` go from starts to stops. */
export function orderGroups(groups: Int32Array, cursors: Int32Array, out: Int32Array): void {
  need(groups.length === out.length);
  for (let row = 0; row < groups.length; row++) {
    const group = groups[row];
    if (group < 0 || group >= cursors.length) fail("BadIndex");
    const at = cursors[group]++;
    if (at < 0 || at >= out.length) fail("BadIndex");
    out[at] = row;
  }
}

/** As `orderGroups`, but `out` gets the rows' values. */
export function groupValues(
  groups: Int32Array,
  cursors: Int32Array,
  values: Column,
  out: Column,
): void {
  const rows = new Int32Array(groups.length);
  orderGroups(groups, cursors, rows);
  take(values, rows, false, out);
}
