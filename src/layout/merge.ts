// Laying arrays of compatible types end to end.
import { isTime, promote } from "../base/dtype.ts";
import { allocateBytes, allocateColumn, allocateOffsets } from "../kernels/allocate.ts";
import { kernels } from "../kernels/backend.ts";
import { convertColumn } from "../kernels/convert.ts";
import { bytesOf } from "../kernels/core/words.ts";
import { range, sliceColumn, totalOf } from "../kernels/indexes.ts";
import { alignFields } from "../types/equal.ts";
import {
  intersectParameters,
  type Parameters,
  sameParameters,
  withoutParameter,
} from "../types/parameters.ts";
import {
  ByteMaskedArray,
  type Layout,
  type ListLayout,
  type NumpyArray,
  type RecordArray,
} from "./nodes.ts";
import { listsOf, regularListsOf, withFields } from "./rebuild.ts";
import { isList, isOption } from "./shape.ts";
import { isWrapper, restoreMissing } from "./simplify.ts";
import { isFlat, packList, presentRows, resolve, sliceRows } from "./take.ts";
import { unionOf } from "./unite.ts";
import { expandShape, leafOf, presence } from "./views.ts";

/** Whether the items of two nodes fit in one without a new union. */
export function mergeable(left: Layout, right: Layout, mergebool: boolean): boolean {
  const a = expandShape(isWrapper(left) ? left.content : left);
  const b = expandShape(isWrapper(right) ? right.content : right);
  if ([a.kind, b.kind].some((kind) => kind === "EmptyArray" || kind === "UnionArray")) return true;
  if (!sameParameters(a.parameters, b.parameters)) return false;
  if (a.kind === "NumpyArray" && b.kind === "NumpyArray") {
    if (a.dtype === b.dtype) return true;
    if (isTime(a.dtype) || isTime(b.dtype)) return false;
    return mergebool || (a.dtype !== "bool" && b.dtype !== "bool");
  }
  if (a.kind === "RecordArray" && b.kind === "RecordArray") {
    return alignFields(a, b)?.every((field, i) => mergeable(a.contents[i], field, mergebool)) ??
      false;
  }
  return isList(a) && isList(b) && mergeable(a.content, b.content, mergebool);
}

function commonParameters(nodes: readonly Layout[]): Parameters {
  return nodes.map(({ parameters }) => parameters).reduce(intersectParameters);
}

function totalLength(nodes: readonly Layout[]): number {
  return nodes.reduce((total, { length }) => total + length, 0);
}

function mergeLeaves(leaves: readonly NumpyArray[]): Layout {
  const dtype = leaves.map((leaf) => leaf.dtype).reduce((a, b) => promote(a, b)!);
  const out = allocateColumn(dtype, totalLength(leaves));
  let at = 0;
  for (const leaf of leaves) {
    const { data } = convertColumn(leaf, dtype);
    kernels().copyBytes(bytesOf(data), bytesOf(sliceColumn(out, at, at += leaf.length).data));
  }
  return leafOf(out, commonParameters(leaves));
}

function mergeLists(lists: readonly ListLayout[], mergebool: boolean): Layout {
  const [first] = lists, length = totalLength(lists), parameters = commonParameters(lists);
  const sizeOf = (list: ListLayout) => list.kind === "RegularArray" ? list.size : NaN;
  if (lists.every((list) => sizeOf(list) === sizeOf(first))) {
    const content = merge(lists.map((list) => list.content), mergebool);
    return regularListsOf(length, sizeOf(first), content, parameters);
  }
  const packed = lists.map(packList);
  const content = merge(packed.map((part) => part.content), mergebool);
  const out = allocateOffsets(length);
  let at = 1, shift = 0;
  for (const { offsets } of packed) {
    const stops = offsets.subarray(1);
    kernels().scaleIndex(
      stops,
      totalOf(offsets) + 1,
      1,
      shift,
      out.subarray(at, at += stops.length),
    );
    shift += totalOf(offsets);
  }
  return listsOf(out, content, parameters);
}

function mergeRecords(records: readonly RecordArray[], mergebool: boolean): Layout {
  const [first] = records, aligned = records.map((record) => alignFields(first, record)!);
  const contents = first.fields.map((_, i) => merge(aligned.map((fields) => fields[i]), mergebool));
  return withFields(first, contents, totalLength(records), commonParameters(records));
}

function mergeOptions(nodes: readonly Layout[], mergebool: boolean): Layout {
  const mask = allocateBytes(totalLength(nodes)).fill(1);
  // Hidden numbers cost less to copy than to leave out.
  const keepsHidden = nodes.every((node) =>
    node.kind !== "IndexedOptionArray" && isFlat(isOption(node) ? node.content : node)
  );
  let at = 0;
  const contents = nodes.map((node) => {
    at += node.length;
    if (!isOption(node)) return node;
    const own = presence(node);
    mask.set(own, at - node.length);
    return keepsHidden ? node.content : presentRows(node, own);
  });
  const parameters = withoutParameter(commonParameters(nodes.filter(isOption)), "__array__");
  const content = merge(contents, mergebool);
  return keepsHidden
    ? new ByteMaskedArray(mask, content, true, { parameters })
    : restoreMissing(mask, content, parameters);
}

/** One or more mergeable nodes, end to end. Categoricals give their values. */
export function merge(given: readonly Layout[], mergebool: boolean): Layout {
  const typed = given.filter(({ kind }) => kind !== "EmptyArray");
  if (typed.length <= 1) return typed[0] ?? given[0];
  const nodes = typed.map(resolve), [first] = nodes;
  if (nodes.some(({ kind }) => kind === "UnionArray")) return concatenate(nodes, mergebool);
  if (nodes.some(isOption)) return mergeOptions(nodes, mergebool);
  if (nodes.some(({ kind }) => kind === "EmptyArray")) return merge(nodes, mergebool);
  if (first.kind === "NumpyArray") return mergeLeaves(nodes as NumpyArray[]);
  if (first.kind === "RecordArray") return mergeRecords(nodes as RecordArray[], mergebool);
  return mergeLists(nodes as ListLayout[], mergebool);
}

/** One or more nodes of any types, end to end: a union where their types do not merge. */
export function concatenate(nodes: readonly Layout[], mergebool = false): Layout {
  const unions = nodes.filter(({ kind }) => kind === "UnionArray");
  if (unions.length === 0 && groupMergeable(nodes, mergebool).length === 1) {
    return merge(nodes, mergebool);
  }
  const length = totalLength(nodes);
  let at = 0;
  const parts = nodes.map((content) => {
    at += content.length;
    return { rows: range(content.length, at - content.length), content };
  });
  return unionOf(
    parts,
    length,
    mergebool,
    unions.length > 0 ? commonParameters(unions) : undefined,
  );
}

/** The positions of nodes, in groups that can each be merged, in order of first appearance. */
export function groupMergeable(nodes: readonly Layout[], mergebool: boolean): number[][] {
  // A group's sample has the type of all of it, since an unknown in one node would match anything.
  const groups: { sample: Layout; members: number[] }[] = [];
  nodes.forEach((node, i) => {
    const group = groups.find(({ sample }) => mergeable(sample, node, mergebool));
    if (!group) return groups.push({ sample: node, members: [i] });
    group.members.push(i);
    if (i + 1 < nodes.length) {
      group.sample = merge([sliceRows(group.sample, 0, 0), sliceRows(node, 0, 0)], mergebool);
    }
  });
  return groups.map(({ members }) => members);
}
