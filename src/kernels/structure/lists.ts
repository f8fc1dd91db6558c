import { lengthOf } from "../core/lists.ts";
import { need } from "../status.ts";

/** Fills list `i` of `offsets` with the positions of the items of list `i`, and then with -1. */
export function padLists(
  starts: Int32Array,
  stops: Int32Array,
  limit: number,
  offsets: Int32Array,
  out: Int32Array,
): void {
  need(starts.length === stops.length && offsets.length === starts.length + 1);
  for (let list = 0; list < starts.length; list++) {
    const start = starts[list], length = lengthOf(start, stops[list], limit);
    const first = offsets[list], padded = lengthOf(first, offsets[list + 1], out.length);
    for (let i = 0; i < padded; i++) out[first + i] = i < length ? start + i : -1;
  }
}

/**
 * Finds each of the `outer` offsets among the `inner` ones, at its last occurrence; both ascend.
 * Returns the first that is not there, or the number of them.
 */
export function locateOffsets(outer: Int32Array, inner: Int32Array, out: Int32Array): number {
  need(outer.length === out.length && inner.length > 0);
  for (let i = 0, at = 0; i < outer.length; i++) {
    while (at + 1 < inner.length && inner[at + 1] <= outer[i]) at++;
    if (inner[at] !== outer[i]) return i;
    out[i] = at;
  }
  return outer.length;
}
