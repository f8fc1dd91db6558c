import type { Column } from "../../base/dtype.ts";
import { MAX_INDEX } from "../../base/limits.ts";
import { lengthOf } from "../core/lists.ts";
import { fail, need } from "../status.ts";

function offsetsIn(factors: readonly Column[], length: number): Int32Array[] {
  need(factors.length > 0 && length > 0);
  return factors.map(({ dtype, data }) => {
    if (dtype !== "int32") fail("Unsupported");
    need(data.length === length);
    return data as Int32Array;
  });
}

/** The offsets of lists whose lengths are the products of the factors'. Returns their total. */
export function productOffsets(factors: readonly Column[], out: Int32Array): number {
  const all = offsetsIn(factors, out.length);
  let total = out[0] = 0;
  for (let list = 1; list < out.length; list++) {
    let count = 1;
    for (const own of all) {
      count = Math.min(count * lengthOf(own[list - 1], own[list], MAX_INDEX), MAX_INDEX + 1);
    }
    out[list] = total += count;
  }
  return total > MAX_INDEX ? fail("TooLarge") : total;
}

/**
 * The positions of the items of each list's Cartesian product, with the last factor turning
 * fastest. `out` holds the slots one after another, and `offsets` come from `productOffsets`.
 */
export function productIndexes(
  factors: readonly Column[],
  offsets: Int32Array,
  out: Int32Array,
): void {
  const all = offsetsIn(factors, offsets.length), total = out.length / all.length;
  need(Number.isInteger(total));
  for (let list = 0; list < offsets.length - 1; list++) {
    const count = lengthOf(offsets[list], offsets[list + 1], total);
    for (let slot = all.length - 1, run = 1; slot >= 0 && count > 0; slot--) {
      const start = all[slot][list], length = lengthOf(start, all[slot][list + 1], MAX_INDEX);
      const period = run * length, first = slot * total + offsets[list];
      need(period > 0 && period <= count);
      for (let item = 0, at = first; item < length; item++) {
        for (const stop = at + run; at < stop; at++) out[at] = start + item;
      }
      for (let at = first + period; at < first + count; at++) out[at] = out[at - period];
      run = period;
    }
  }
}
