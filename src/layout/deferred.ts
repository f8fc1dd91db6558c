// Copies that broadcasting puts off, so that a formula can read them a block at a time instead.
import { kernels } from "../kernels/backend.ts";
import { offsetsOf, range, totalOf } from "../kernels/indexes.ts";
import { areMany, Tuples } from "../kernels/tuples.ts";
import type { Layout, ListLayout } from "./nodes.ts";
import { SlotArray } from "./nodes/indexed.ts";
import { isFlat, type Packed, packList, repeatRows } from "./take.ts";
import { listBounds } from "./views.ts";

/** Item `k` of list `i` is `content[starts[i] + k * step]`. `startsOf` gives some of the starts. */
function ranges(
  content: Layout,
  offsets: Int32Array,
  step: number,
  startsOf: (first: number, last: number) => Int32Array,
): Layout {
  const tuples = new Tuples(1, offsets, (first, last, own, out) => {
    kernels().expandRanges(startsOf(first, last), step, own, out);
  });
  return SlotArray.over({ tuples, position: 0 }, content);
}

export function repeatRowsLater(node: Layout, offsets: Int32Array): Layout {
  if (!isFlat(node) || !areMany(totalOf(offsets))) return repeatRows(node, offsets);
  return ranges(node, offsets, 0, (first, last) => range(last - first, first));
}

export function packListLater(list: ListLayout): Packed {
  const { content } = list;
  if (list.kind !== "ListArray" || !isFlat(content) || !areMany(content.length)) {
    return packList(list);
  }
  const bounds = listBounds(list), offsets = offsetsOf(bounds, content.length);
  const startsOf = (first: number, last: number) => bounds.starts.subarray(first, last);
  return { offsets, content: ranges(content, offsets, 1, startsOf) };
}
