// The twelve nodes, and the names under which algorithms see them as fewer.
import type { IndexedArray, IndexedOptionArray } from "./nodes/indexed.ts";
import type { EmptyArray, NumpyArray } from "./nodes/leaves.ts";
import type { ListArray, ListOffsetArray, RegularArray } from "./nodes/lists.ts";
import type { BitMaskedArray, ByteMaskedArray, UnmaskedArray } from "./nodes/masked.ts";
import type { RecordArray } from "./nodes/record.ts";
import type { UnionArray } from "./nodes/union.ts";

export { Content, type Index } from "./nodes/content.ts";
export { EmptyArray, NumpyArray } from "./nodes/leaves.ts";
export { ListArray, ListOffsetArray, RegularArray } from "./nodes/lists.ts";
export { IndexedArray, IndexedOptionArray } from "./nodes/indexed.ts";
export { BitMaskedArray, ByteMaskedArray, UnmaskedArray } from "./nodes/masked.ts";
export { RecordArray } from "./nodes/record.ts";
export { UnionArray } from "./nodes/union.ts";

/** Any node of lists. */
export type ListLayout = RegularArray | ListArray | ListOffsetArray;

/** Any node whose items may be missing. */
export type OptionLayout = IndexedOptionArray | ByteMaskedArray | BitMaskedArray | UnmaskedArray;

/** Any of the twelve nodes, to switch on by `kind`. */
export type Layout =
  | EmptyArray
  | NumpyArray
  | ListLayout
  | RecordArray
  | IndexedArray
  | OptionLayout
  | UnionArray;
