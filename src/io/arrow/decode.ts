// Arrow buffers to layouts, in which a field is an option if it has a validity bitmap. All chunks
// of a column are decoded together, so that its type never depends on how it was cut.
import type { Dtype } from "../../base/dtype.ts";
import { AwkwardError, describe, FormatError, LimitError } from "../../base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import type { OptionRules } from "../../base/options.ts";
import { withDistinctCategories } from "../../engine/strings/dictionary.ts";
import { allocate, allocateIndex } from "../../kernels/allocate.ts";
import { kernels } from "../../kernels/backend.ts";
import { convertColumn } from "../../kernels/convert.ts";
import { range } from "../../kernels/indexes.ts";
import {
  BitMaskedArray,
  EmptyArray,
  IndexedArray,
  IndexedOptionArray,
  type Layout,
  ListArray,
  ListOffsetArray,
  RecordArray,
  UnionArray,
  UnmaskedArray,
} from "../../layout/nodes.ts";
import { regularListsOf } from "../../layout/rebuild.ts";
import { isOption } from "../../layout/shape.ts";
import { takeNow } from "../../layout/take.ts";
import { CATEGORICAL, isText } from "../../types/parameters.ts";
import { columnOf, forChunks, joinBits, joinOffsets, joinValidity, lengthOf } from "./chunks.ts";
import { type ArrowData, type Chunk, wholeChunk } from "./data.ts";
import { DECIMAL_RULES, type DecimalOptions } from "./decimals.ts";
import { decodeValues } from "./decode_values.ts";
import { hasValidity } from "./ipc.ts";
import { isIrregular, restoreArray } from "./restore.ts";
import { type ArrowField, type ArrowType, mapEntries } from "./schema.ts";

/** How Arrow's values are read. */
export interface ArrowReadOptions extends DecimalOptions {
  /** Give each optional field a bit mask even if nothing is missing, so the form is predictable. */
  generateBitmasks?: boolean;
}

export const READ_RULES: OptionRules = { ...DECIMAL_RULES, generateBitmasks: "boolean" };

/** The rows `start` to `stop` of a chunk's child, by default all. */
function childChunk({ data }: Chunk, position: number, start = 0, stop?: number): Chunk {
  const child = data.children[position];
  if (child && (stop ??= child.length) <= child.length) return { data: child, start, stop };
  throw new FormatError(`a child has ${child?.length ?? 0} items, but needs ${stop}`);
}

function aligned(chunks: readonly Chunk[], position: number, size = 1): Chunk[] {
  return chunks.map((chunk) => childChunk(chunk, position, chunk.start * size, chunk.stop * size));
}

/** Decodes the columns of one table or array. */
export class Decoder {
  /** Bytes of the result for which the input has no bytes. */
  #conjured = 0;
  #path: string[] = [];

  constructor(private readonly options: ArrowReadOptions) {}

  /** Says in any error which field is at fault. */
  column(field: ArrowField, parts: readonly ArrowData[]): Layout {
    try {
      return this.#field(field, parts.map(wholeChunk));
    } catch (error) {
      if (!(error instanceof AwkwardError)) throw error;
      const Class = error instanceof LimitError ? LimitError : FormatError;
      throw new Class(`in the field ${describe(this.#path.join("."))}: ${error.message}`);
    }
  }

  #conjureIndex(length: number): Int32Array {
    checkLimit("bytes", this.#conjured += 4 * length, "the size of the nulls and runs in bytes");
    return allocateIndex(length);
  }

  #field(field: ArrowField, given: readonly Chunk[]): Layout {
    this.#path.push(field.name);
    // An array without rows need not have buffers.
    const chunks = given.filter(({ start, stop }) => stop > start);
    let node = field.dictionary
      ? this.#dictionary(field, given, chunks)
      : this.#body(field, chunks);
    const isMasked = chunks.some(({ data }) => data.validity) ||
      (this.options.generateBitmasks && field.nullable);
    if (isMasked && !field.dictionary && hasValidity(field)) {
      node = new BitMaskedArray(joinValidity(chunks), node, true, node.length, true);
    }
    this.#path.pop();
    return node;
  }

  #body(field: ArrowField, chunks: readonly Chunk[]): Layout {
    const { type, children } = field, length = lengthOf(chunks);
    switch (type.kind) {
      case "null":
        return new IndexedOptionArray(this.#conjureIndex(length).fill(-1), new EmptyArray());
      case "fixedList":
        return regularListsOf(
          length,
          type.size,
          this.#field(children[0], aligned(chunks, 0, type.size)),
        );
      case "list":
      case "map": {
        const { offsets, items } = joinOffsets(chunks, type.kind === "list" && type.large);
        const item = type.kind === "map" ? mapEntries(children[0]) : children[0];
        return new ListOffsetArray(offsets, this.#field(item, aligned(items, 0)));
      }
      case "listView":
        return this.#listView(children[0], type.large ? "int64" : "int32", chunks);
      case "struct": {
        const contents = children.map((child, i) => this.#field(child, aligned(chunks, i)));
        return new RecordArray(contents, children.map(({ name }) => name), { length });
      }
      case "union":
        return this.#union(field, type, chunks);
      case "runs":
        return this.#runs(field, chunks);
      default:
        return decodeValues(type, chunks, this.options);
    }
  }

  #dictionary(field: ArrowField, given: readonly Chunk[], chunks: readonly Chunk[]): Layout {
    const places = new Map<readonly ArrowData[] | undefined, { shift: number; count: number }>();
    let total = 0;
    const parts = given.flatMap(({ data: { dictionary } }) => {
      if (places.has(dictionary)) return [];
      const own = (dictionary ?? []).map(wholeChunk), count = lengthOf(own);
      places.set(dictionary, { shift: total, count });
      total += count;
      return own;
    });
    const values = this.#field({ ...field, nullable: false, dictionary: undefined }, parts);
    const columns = chunks.map((chunk) => columnOf(chunk, 0, field.dictionary!.indexType));
    const present = joinBits(chunks, "validity"), index = allocateIndex(present.length);
    forChunks(chunks, ({ data }, first, last, i) => {
      const { shift, count } = places.get(data.dictionary)!, column = columns[i];
      const positions = column.dtype === "int32" ? column : convertColumn(column, "int64");
      kernels().shiftPositions(
        positions,
        present.subarray(first, last),
        count,
        shift,
        index.subarray(first, last),
      );
    });
    const Node = chunks.some(({ data }) => data.validity) ? IndexedOptionArray : IndexedArray;
    const node = Node.simplified(index, values, { parameters: CATEGORICAL });
    return places.size > 1 && isText(values) ? withDistinctCategories(node) : node;
  }

  #listView(item: ArrowField, dtype: Dtype, chunks: readonly Chunk[]): Layout {
    const columns = chunks.map((chunk) => [columnOf(chunk, 0, dtype), columnOf(chunk, 1, dtype)]);
    const items = chunks.map((chunk) => childChunk(chunk, 0)), content = this.#field(item, items);
    const length = lengthOf(chunks), starts = allocateIndex(length), stops = allocateIndex(length);
    let shift = 0;
    forChunks(chunks, (_, first, last, i) => {
      const [offsets, sizes] = columns[i].map((column) =>
        convertColumn(column, "int64").data as BigInt64Array
      );
      const count = items[i].stop;
      kernels().listViewBounds(
        offsets,
        sizes,
        count,
        shift,
        starts.subarray(first, last),
        stops.subarray(first, last),
      );
      shift += count;
    });
    return new ListArray(starts, stops, content);
  }

  #union(
    field: ArrowField,
    { dense, typeIds }: ArrowType & { kind: "union" },
    chunks: readonly Chunk[],
  ): Layout {
    const ids = chunks.map((chunk) => columnOf(chunk, 0, "int8").data as Int8Array);
    const parts = typeIds.map((_, tag) =>
      dense ? chunks.map((chunk) => childChunk(chunk, tag)) : aligned(chunks, tag)
    );
    const members = field.children.map((child, tag) => this.#field(child, parts[tag]));
    const tags = allocate(Int8Array, lengthOf(chunks)), index = allocateIndex(tags.length);
    const starts = new Int32Array(typeIds.length), known = Int32Array.from(typeIds);
    forChunks(chunks, (chunk, first, last, i) => {
      const stops = starts.map((start, tag) => start + lengthOf([parts[tag][i]]));
      const positions = dense
        ? columnOf(chunk, 1, "int32").data as Int32Array
        : range(last - first);
      kernels().unionRows(
        ids[i],
        positions,
        known,
        starts,
        stops,
        tags.subarray(first, last),
        index.subarray(first, last),
      );
      starts.set(stops);
    });
    if (members.length === 0) return new EmptyArray();
    if (isIrregular(field)) {
      const restored = members.map((member, tag) =>
        restoreArray(member, field.children[tag]).layout
      );
      return UnionArray.simplified(tags, index, restored);
    }
    const contents = members.map((member) =>
      members.some(isOption) ? UnmaskedArray.simplified(member) : member
    );
    return new UnionArray(tags, index, contents);
  }

  #runs({ children: [ends, values] }: ArrowField, chunks: readonly Chunk[]): Layout {
    const parts = chunks.map((chunk) => childChunk(chunk, 1));
    const content = restoreArray(this.#field(values, parts), values).layout;
    const { dtype } = ends.type as ArrowType & { kind: "number" };
    const stops = chunks.map((chunk, i) =>
      convertColumn(columnOf(childChunk(chunk, 0, 0, parts[i].stop), 0, dtype), "int64")
        .data as BigInt64Array
    );
    if (chunks.some(({ stop }, i) => !(stops[i].at(-1)! >= stop))) {
      throw new FormatError("the runs end before the rows do");
    }
    const index = this.#conjureIndex(lengthOf(chunks));
    let shift = 0;
    forChunks(chunks, ({ start }, first, last, i) => {
      kernels().expandRuns(stops[i], start, shift, index.subarray(first, last));
      shift += stops[i].length;
    });
    return takeNow(content, index);
  }
}
