// Combinations and products. Each slot is an index over the input, so no item is copied.
import { checkItems } from "../../base/limits.ts";
import { allocate, allocateOffsets } from "../../kernels/allocate.ts";
import { kernels } from "../../kernels/backend.ts";
import { boundsOf, indexColumn, offsetsOf, repeatColumn, totalOf } from "../../kernels/indexes.ts";
import { IndexedArray, type Layout, type ListLayout, RecordArray } from "../../layout/nodes.ts";
import { listsOf, regularListsOf } from "../../layout/rebuild.ts";
import { packList } from "../../layout/take.ts";
import { listBounds } from "../../layout/views.ts";
import type { Parameters } from "../../types/parameters.ts";
import { broadcast, isDimension } from "../broadcast.ts";
import { withShape } from "../rectangle.ts";
import { axisError } from "../walk.ts";
import { commonAxis } from "./concatenate.ts";
import { localIndex, mapListsOrWhole, refuseText } from "./lists.ts";

/** How to make records of several arrays. */
export interface RecordPlan {
  /** `null` makes tuples. */
  readonly fields: readonly string[] | null;
  readonly parameters: Parameters;
}

/** The records of a combination or a product, and whether they hold positions in place of items. */
export interface SlotPlan extends RecordPlan {
  readonly positions: boolean;
}

/** `indexes` has the index of each slot, one after another. */
function recordsOf(contents: readonly Layout[], indexes: Int32Array, plan: RecordPlan): Layout {
  const length = indexes.length / contents.length;
  const slots = contents.map((content, i) =>
    IndexedArray.simplified(indexes.subarray(i * length, (i + 1) * length), content)
  );
  return new RecordArray(slots, plan.fields, { length, parameters: plan.parameters });
}

function choose(list: ListLayout, n: number, replacement: boolean, plan: RecordPlan): ListLayout {
  const { starts, stops } = listBounds(list), { length, content } = list;
  const offsets = allocateOffsets(length);
  const total = kernels().combinationOffsets(
    starts,
    stops,
    content.length,
    n,
    replacement,
    offsets,
  );
  const indexes = allocate(Int32Array, n * checkItems(total));
  kernels().combinationIndexes(starts, stops, n, replacement, offsets, indexes);
  const records = recordsOf(new Array(n).fill(content), indexes, plan);
  if (list.kind !== "RegularArray") return listsOf(offsets, records, list.parameters);
  const one = Int32Array.of(0, list.size), { starts: from, stops: to } = boundsOf(one);
  const size = kernels().combinationOffsets(
    from,
    to,
    list.size,
    n,
    replacement,
    allocateOffsets(1),
  );
  return regularListsOf(length, size, records, list.parameters);
}

export function combinations(
  layout: Layout,
  n: number,
  replacement: boolean,
  axis: number,
  plan: SlotPlan,
): Layout {
  return mapListsOrWhole(layout, axis, (list) => {
    refuseText(list);
    return choose(plan.positions ? localIndex(list) : list, n, replacement, plan);
  }, { reachable: true });
}

function productOffsets(factors: readonly Int32Array[]): Int32Array {
  const out = allocateOffsets(factors[0].length - 1);
  checkItems(kernels().productOffsets(factors.map(indexColumn), out));
  return out;
}

/** The records of each row's product, and the offsets of the factors, from 0. */
function multiply(
  lists: readonly ListLayout[],
  plan: SlotPlan,
): [Layout, Int32Array[], Int32Array] {
  const packed = lists.map((list) => packList(plan.positions ? localIndex(list) : list));
  const factors = packed.map(({ offsets }) => offsets), offsets = productOffsets(factors);
  const indexes = allocate(Int32Array, lists.length * totalOf(offsets));
  kernels().productIndexes(factors.map(indexColumn), offsets, indexes);
  return [recordsOf(packed.map(({ content }) => content), indexes, plan), factors, offsets];
}

/** One level of lists for each group of factors. `cuts` are where the groups start, then the end. */
function nestedProduct(
  lists: readonly ListLayout[],
  cuts: readonly number[],
  plan: SlotPlan,
): Layout {
  let [result, factors, all] = multiply(lists, plan);
  for (let group = cuts.length - 2; group >= 0; group--) {
    const start = cuts[group], stop = cuts[group + 1], first = lists[start];
    let offsets = cuts.length === 2 ? all : productOffsets(factors.slice(start, stop));
    if (group > 0) {
      // A row has this group's list once for each product of the groups before it.
      const outer = productOffsets(factors.slice(0, start)), own = boundsOf(offsets);
      const [starts, stops] = [own.starts, own.stops].map((bound) =>
        repeatColumn(indexColumn(bound), outer).data as Int32Array
      );
      offsets = offsetsOf({ starts, stops }, totalOf(offsets));
    }
    result = stop - start === 1 && first.kind === "RegularArray"
      ? regularListsOf(offsets.length - 1, first.size, result)
      : listsOf(offsets, result);
  }
  return result;
}

/** `nested` has, in order, the positions of the arrays after which a new level of lists starts. */
export function cartesian(
  layouts: readonly Layout[],
  nested: readonly number[],
  axis: number,
  plan: SlotPlan,
): Layout {
  const target = commonAxis(layouts, axis);
  const cuts = [0, ...nested.map((position) => position + 1), layouts.length];
  if (target === 0) {
    const [records] = multiply(layouts.map((x) => regularListsOf(1, x.length, x)), plan);
    const shape = cuts.slice(1).map((stop, i) =>
      layouts.slice(cuts[i], stop).reduce((size, { length }) => size * length, 1)
    );
    return withShape(records, shape);
  }
  return broadcast(layouts, (nodes, depth) => {
    if (depth === target - 1 && nodes.every(isDimension)) return [nestedProduct(nodes, cuts, plan)];
    nodes.forEach(refuseText);
    const leaf = nodes.findIndex(({ kind }) => kind === "NumpyArray" || kind === "EmptyArray");
    if (leaf >= 0 || depth >= target) throw axisError(layouts[Math.max(leaf, 0)], axis);
  }, { records: true, right: false })[0];
}
