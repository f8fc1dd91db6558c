// Reducing an outer axis: each group of lists becomes one group for each position in those lists.
import { type Column, columnLength } from "../../base/dtype.ts";
import { MAX_INDEX } from "../../base/limits.ts";
import { fail, need } from "../status.ts";
import { lengthOf } from "./lists.ts";
import { take } from "./take.ts";

/** Offsets in which each group is as long as its longest list. Returns their total length. */
export function longestLists(groups: Int32Array, offsets: Int32Array, out: Int32Array): number {
  need(groups.length === out.length && out.length > 0 && offsets.length > 0);
  let total = out[0] = 0;
  for (let group = 1; group < groups.length; group++) {
    const first = groups[group - 1], stop = groups[group];
    lengthOf(first, stop, offsets.length - 1);
    let longest = 0;
    for (let list = first; list < stop; list++) {
      longest = Math.max(longest, lengthOf(offsets[list], offsets[list + 1], MAX_INDEX));
    }
    out[group] = total += longest;
  }
  return total > MAX_INDEX ? fail("TooLarge") : total;
}

/**
 * Sorts items by group, then by position in their list, then by list. `columns` has each group's
 * range of new groups, `outGroups` (zeroed) gets their offsets, and `outOrder` the items in order.
 */
export function transposeLists(
  groups: Int32Array,
  offsets: Int32Array,
  columns: Int32Array,
  outGroups: Int32Array,
  outOrder: Int32Array,
): void {
  need(groups.length === columns.length && offsets.length > 0 && outGroups.length > 0);
  let placed = 0;
  for (let group = 0; group < groups.length - 1; group++) {
    const first = groups[group], stop = groups[group + 1];
    lengthOf(first, stop, offsets.length - 1);
    const width = lengthOf(columns[group], columns[group + 1], outGroups.length - 1);
    // These cursors start as counts, become each column's start, and finish as its stop.
    const cursors = columns[group] + 1;
    for (let list = first; list < stop; list++) {
      const length = lengthOf(offsets[list], offsets[list + 1], MAX_INDEX);
      if (length > width) fail("BadOffsets");
      if (length > 0) outGroups[cursors + length - 1]++;
    }
    for (let k = width - 2; k >= 0; k--) outGroups[cursors + k] += outGroups[cursors + k + 1];
    for (let k = 0; k < width; k++) {
      const count = outGroups[cursors + k];
      outGroups[cursors + k] = placed;
      placed += count;
    }
    need(placed <= outOrder.length);
    for (let list = first; list < stop; list++) {
      const start = offsets[list], length = offsets[list + 1] - start;
      for (let k = 0; k < length; k++) outOrder[outGroups[cursors + k]++] = start + k;
    }
  }
}

/** As `transposeLists`, but `out` gets the items' values. */
export function transposeValues(
  groups: Int32Array,
  offsets: Int32Array,
  columns: Int32Array,
  values: Column,
  outGroups: Int32Array,
  out: Column,
): void {
  const order = new Int32Array(columnLength(out));
  transposeLists(groups, offsets, columns, outGroups, order);
  take(values, order, false, out);
}
