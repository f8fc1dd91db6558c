// Choosing rows. Each function touches the outermost node and shares what it can of the rest.
import { dtypeInfo } from "../base/dtype.ts";
import { allocateColumn } from "../kernels/allocate.ts";
import { kernels } from "../kernels/backend.ts";
import {
  type Bounds,
  compressColumn,
  expand,
  maskColumn,
  offsetsOf,
  parentsOf,
  repeatColumn,
  scaled,
  takeColumn,
  takeIndex,
  totalOf,
  truePositions,
} from "../kernels/indexes.ts";
import { fail, need } from "../kernels/status.ts";
import { NO_PARAMETERS, uniteParameters, withoutParameter } from "../types/parameters.ts";
import {
  BitMaskedArray,
  ByteMaskedArray,
  IndexedArray,
  IndexedOptionArray,
  type Layout,
  ListArray,
  type ListLayout,
  ListOffsetArray,
  NumpyArray,
  type OptionLayout,
  RegularArray,
  UnionArray,
  UnmaskedArray,
} from "./nodes.ts";
import { withFields, withParameters } from "./rebuild.ts";
import {
  contentIndex,
  expandShape,
  leafOf,
  listBounds,
  listOffsets,
  maskBytes,
  narrow,
  presence,
} from "./views.ts";

/** The rows from `start` up to `stop`, which lie within the node. No data is copied. */
export function sliceRows(node: Layout, start: number, stop: number): Layout {
  if (start === 0 && stop === node.length) return node;
  const { parameters } = node, options = { parameters }, length = stop - start;
  const cut = (content: Layout) => sliceRows(content, start, stop);
  const part = <T extends { length: number; subarray(a: number, b: number): unknown }>(
    buffer: T,
    from = start,
    to = stop,
  ) => (need(to <= buffer.length), buffer.subarray(from, to) as T);
  switch (node.kind) {
    case "EmptyArray":
      return node;
    case "NumpyArray": {
      const { dtype, innerShape } = node;
      const width = innerShape.reduce((a, b) => a * b, dtypeInfo(dtype).width);
      const shape = innerShape.length > 0 ? [length, ...innerShape] : undefined;
      return new NumpyArray(part(node.data, start * width, stop * width), {
        dtype,
        shape,
        parameters,
      });
    }
    case "RegularArray": {
      const content = sliceRows(node.content, start * node.size, stop * node.size);
      return new RegularArray(content, node.size, { zerosLength: length, parameters });
    }
    case "ListArray":
      return new ListArray(part(node.starts), part(node.stops), node.content, options);
    case "ListOffsetArray":
      return new ListOffsetArray(part(node.offsets, start, stop + 1), node.content, options);
    case "RecordArray":
      return withFields(node, node.contents.map(cut), length);
    case "IndexedArray":
      return new IndexedArray(part(node.index), node.content, options);
    case "IndexedOptionArray":
      return new IndexedOptionArray(part(node.index), node.content, options);
    case "BitMaskedArray":
    case "ByteMaskedArray":
      if (node.kind === "BitMaskedArray" && start % 8 === 0) {
        const mask = part(node.mask, start / 8, Math.ceil(stop / 8));
        const { validWhen, lsbOrder } = node;
        return new BitMaskedArray(mask, cut(node.content), validWhen, length, lsbOrder, options);
      }
      return new ByteMaskedArray(
        maskBytes(node, start, stop),
        cut(node.content),
        node.validWhen,
        options,
      );
    case "UnmaskedArray":
      return new UnmaskedArray(cut(node.content), options);
    case "UnionArray":
      return new UnionArray(part(node.tags), part(node.index), node.contents, options);
  }
}

/** The rows at `index`. Records are indexed lazily, so a field that is never read is never copied. */
export function take(node: Layout, index: Int32Array): Layout {
  return node.kind === "RecordArray" ? new IndexedArray(index, node) : takeNow(node, index);
}

function itemsOfRows({ content, length, size }: RegularArray, index: Int32Array): Layout {
  if (size === 1) return take(content, index);
  const [starts, stops] = [0, size].map((shift) => scaled(index, length, size, shift));
  return takeRanges(content, { starts, stops }).content;
}

/** The rows at `index`, as a node that is never a new IndexedArray. */
export function takeNow(node: Layout, index: Int32Array): Layout {
  const { parameters } = node, options = { parameters };
  switch (node.kind) {
    case "EmptyArray":
      return index.length === 0 ? node : fail("BadIndex");
    case "NumpyArray":
      if (node.innerShape.length > 0) return takeNow(expandShape(node), index);
      return leafOf(takeColumn(node, index), parameters);
    case "RegularArray": {
      if (kernels().firstOutside(index, 0, node.length) < index.length) fail("BadIndex");
      return new RegularArray(itemsOfRows(node, index), node.size, {
        zerosLength: index.length,
        parameters,
      });
    }
    case "ListArray":
    case "ListOffsetArray": {
      const { starts, stops } = listBounds(node);
      return new ListArray(
        takeIndex(starts, index),
        takeIndex(stops, index),
        node.content,
        options,
      );
    }
    case "RecordArray":
      return withFields(node, node.contents.map((content) => take(content, index)), index.length);
    case "IndexedArray":
      return new IndexedArray(takeIndex(contentIndex(node), index), node.content, options);
    case "IndexedOptionArray":
      return new IndexedOptionArray(takeIndex(contentIndex(node), index), node.content, options);
    case "ByteMaskedArray":
    case "BitMaskedArray": {
      if (node.content.kind !== "NumpyArray") {
        return new IndexedOptionArray(takeIndex(contentIndex(node), index), node.content, options);
      }
      const mask = takeColumn(maskColumn(maskBytes(node)), index).data as Uint8Array;
      return new ByteMaskedArray(mask, takeNow(node.content, index), node.validWhen, options);
    }
    case "UnmaskedArray":
      return UnmaskedArray.simplified(take(node.content, index), options);
    case "UnionArray": {
      const tags = takeColumn({ dtype: "int8", data: node.tags }, index).data as Int8Array;
      const positions = takeIndex(narrow(node, node.index, node.length), index);
      return new UnionArray(tags, positions, node.contents, options);
    }
  }
}

/** Whether a node is numbers in one dimension. */
export function isFlat(node: Layout): node is NumpyArray {
  return node.kind === "NumpyArray" && node.innerShape.length === 0;
}

/** The rows whose byte of `mask` is not zero. */
export function keepRows(node: Layout, mask: Uint8Array): Layout {
  if (isFlat(node)) return leafOf(compressColumn(node, mask), node.parameters);
  const rows = truePositions(mask);
  return rows.length === node.length ? node : take(node, rows);
}

/** Row `i`, once for each item of list `i`. The offsets start at 0. */
export function repeatRows(node: Layout, offsets: Int32Array): Layout {
  if (isFlat(node)) return leafOf(repeatColumn(node, offsets), node.parameters);
  return take(node, parentsOf(offsets));
}

/** Lists end to end from 0, over a content that holds their items and nothing else. */
export interface Packed {
  readonly offsets: Int32Array;
  readonly content: Layout;
}

/** The ranges of a content, end to end. */
export function takeRanges(content: Layout, bounds: Bounds): Packed {
  const offsets = offsetsOf(bounds, content.length);
  if (!isFlat(content)) return { offsets, content: take(content, expand(bounds.starts, offsets)) };
  const out = allocateColumn(content.dtype, totalOf(offsets));
  kernels().takeRanges(content, bounds.starts, bounds.stops, out);
  return { offsets, content: leafOf(out, content.parameters) };
}

/** Any list node as packed lists. Only a ListArray needs its content copied. */
export function packList(list: ListLayout): Packed {
  const { content } = list;
  if (list.kind === "ListArray") return takeRanges(content, listBounds(list));
  const given = listOffsets(list), first = given[0], last = totalOf(given);
  const isPacked = first === 0 && last >= 0 && last <= content.length;
  const offsets = isPacked ? given : offsetsOf(listBounds(list), content.length);
  return {
    offsets,
    content: first === last ? sliceRows(content, 0, 0) : sliceRows(content, first, last),
  };
}

/** The rows of an option that `mask` keeps, all of which must be present. */
export function presentRows(node: OptionLayout, mask: Uint8Array = presence(node)): Layout {
  if (node.kind !== "IndexedOptionArray") return keepRows(node.content, mask);
  const index = compressColumn({ dtype: "int32", data: contentIndex(node) }, mask);
  return take(node.content, index.data as Int32Array);
}

/** A node that is neither an IndexedArray nor a NumpyArray with inner dimensions. */
export type Resolved = Exclude<Layout, IndexedArray>;

/** The same items without the two representations that most algorithms need not know. */
export function resolve(node: Layout): Resolved {
  if (node.kind !== "IndexedArray") return expandShape(node) as Resolved;
  const taken = takeNow(node.content, contentIndex(node));
  const own = withoutParameter(node.parameters, "__array__");
  const isPlain = own === NO_PARAMETERS || taken.kind === "EmptyArray";
  return resolve(isPlain ? taken : withParameters(taken, uniteParameters(taken.parameters, own)));
}
