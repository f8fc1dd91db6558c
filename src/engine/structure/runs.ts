import { AwkwardTypeError } from "../../base/errors.ts";
import { allocateBytes } from "../../kernels/allocate.ts";
import { convert } from "../../kernels/convert.ts";
import { computeInto, step } from "../../kernels/expression.ts";
import {
  indexColumn,
  localPositions,
  maskColumn,
  maskedOffsets,
  regularOffsets,
  truePositions,
} from "../../kernels/indexes.ts";
import type { Layout, NumpyArray } from "../../layout/nodes.ts";
import { listsOf } from "../../layout/rebuild.ts";
import { listDepth, typeOf } from "../../layout/shape.ts";
import { type Packed, packList, resolve, sliceRows } from "../../layout/take.ts";
import { isText } from "../../types/parameters.ts";
import { isDimension } from "../broadcast.ts";
import { applyToValues } from "../elementwise/apply.ts";
import { FUNCTIONS } from "../elementwise/functions.ts";
import { mapNodes } from "../walk.ts";
import { lengths } from "./lists.ts";
import { dropNone } from "./missing.ts";

/** The lengths of the runs in each of some packed lists of values. */
function runsIn({ offsets, content }: Packed): Packed {
  const values = resolve(content), { length } = values;
  if (values.kind !== "NumpyArray" && values.kind !== "EmptyArray" && !isText(values)) {
    throw new AwkwardTypeError(`it needs numbers or strings, but the array has ${typeOf(values)}`);
  }
  const changes = allocateBytes(length);
  if (length > 1) {
    const pair = [0, 1].map((shift) => ({ layout: sliceRows(values, shift, length - 1 + shift) }));
    const differs = applyToValues(FUNCTIONS.notEqual, pair, { onEqualText: false }) as NumpyArray;
    changes.set(differs.data as Uint8Array, 1);
  }
  const isFirst = step("not", "bool", convert(indexColumn(localPositions(offsets)), "bool"));
  // One more byte stands for the end of the last run.
  const starts = allocateBytes(length + 1).fill(1, length);
  computeInto(
    step("or", "bool", maskColumn(changes), isFirst),
    maskColumn(starts.subarray(0, length)),
  );
  return {
    offsets: maskedOffsets(offsets, starts),
    content: lengths(listsOf(truePositions(starts), values)),
  };
}

/** Missing values and lists are dropped first, as the reference does. */
export function runsOf(given: Layout): Layout {
  const layout = dropNone(given, null);
  if (listDepth(layout) === 1) {
    return runsIn({ offsets: regularOffsets(1, layout.length), content: layout }).content;
  }
  return mapNodes(layout, (node) => {
    if (node.kind === "IndexedArray" || node.kind === "UnionArray") return;
    if (!isDimension(node)) {
      throw new AwkwardTypeError(`the innermost lists of ${typeOf(given)} differ in depth`);
    }
    if (listDepth(node) !== 2) return;
    const { offsets, content } = runsIn(packList(node));
    return listsOf(offsets, content);
  });
}
