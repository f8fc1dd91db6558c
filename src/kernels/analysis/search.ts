import type { Column } from "../../base/dtype.ts";
import { lengthOf } from "../core/lists.ts";
import { isWide, wordsOf } from "../core/words.ts";
import { fail, need } from "../status.ts";

/**
 * Where each value belongs in the sorted list of the same number: before its equals, or `afterEqual`.
 * Both are float64, int64 or uint64. NaN is the greatest, but the least in a list that has it before numbers.
 */
export function searchLists(
  sorted: Column,
  offsets: Int32Array,
  values: Column,
  valueOffsets: Int32Array,
  afterEqual: boolean,
  out: BigInt64Array,
): void {
  need(sorted.dtype === values.dtype && values.data.length === out.length);
  need(offsets.length > 0 && valueOffsets.length === offsets.length);
  const items = sorted.data, { data } = values, words = wordsOf(out);
  if (sorted.dtype !== "float64" && !isWide(items)) fail("Unsupported");
  for (let list = 1; list < offsets.length; list++) {
    const start = offsets[list - 1], stop = start + lengthOf(start, offsets[list], items.length);
    lengthOf(valueOffsets[list - 1], valueOffsets[list], data.length);
    let first = start, last = stop;
    while (last > start && items[last - 1] !== items[last - 1]) last--;
    while (first < last && items[first] !== items[first]) first++;
    const nanPlace = first > start ? (afterEqual ? first : start) : (afterEqual ? stop : last);
    for (let i = valueOffsets[list - 1]; i < valueOffsets[list]; i++) {
      const x = data[i];
      let low = first, high = last;
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (afterEqual ? items[middle] <= x : items[middle] < x) low = middle + 1;
        else high = middle;
      }
      words[2 * i] = (x !== x ? nanPlace : low) - start;
      words[2 * i + 1] = 0;
    }
  }
}
