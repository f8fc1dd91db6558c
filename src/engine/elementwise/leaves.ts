// Numbers behind an index or a mask, read where they are. Walking into those nodes would copy them.
import { AwkwardValueError } from "../../base/errors.ts";
import { compute, type Expression, gather } from "../../kernels/expression.ts";
import { maskColumn } from "../../kernels/indexes.ts";
import {
  ByteMaskedArray,
  type Layout,
  type NumpyArray,
  UnmaskedArray,
} from "../../layout/nodes.ts";
import { SlotArray } from "../../layout/nodes/indexed.ts";
import { isOption } from "../../layout/shape.ts";
import { isWrapper } from "../../layout/simplify.ts";
import { isFlat } from "../../layout/take.ts";
import { contentIndex, leafOf, presence } from "../../layout/views.ts";
import { NO_PARAMETERS } from "../../types/parameters.ts";
import { and } from "./doubles.ts";

function isPlainLeaf(node: Layout): node is NumpyArray {
  return isFlat(node) &&
    node.parameters === NO_PARAMETERS;
}

/** A value for every row of the node, hidden ones too, if it has that. */
function valuesOf(node: Layout): Expression | undefined {
  if (!isWrapper(node)) return isPlainLeaf(node) ? node : undefined;
  if (
    node.kind === "IndexedOptionArray" || node.parameters !== NO_PARAMETERS ||
    !isPlainLeaf(node.content)
  ) return;
  if (node.kind !== "IndexedArray") return node.content;
  return gather(node.content, node instanceof SlotArray ? node.slot : contentIndex(node));
}

/** `build` of the nodes' values, or nothing if one of them has to be walked first. */
export function computeInPlace(
  nodes: readonly Layout[],
  build: (values: Expression[]) => Expression,
): Layout | undefined {
  const values = nodes.map(valuesOf), { length } = nodes[0];
  if (!values.every((value) => value !== undefined)) return;
  const options = nodes.filter(isOption),
    masked = options.filter(({ kind }) => kind !== "UnmaskedArray");
  let results: Layout;
  try {
    results = leafOf(compute(build(values), length));
  } catch (error) {
    // A hidden value must not cause an error, so the walk decides.
    if (masked.length > 0 && error instanceof AwkwardValueError) return;
    throw error;
  }
  if (masked.length === 0) return options.length === 0 ? results : new UnmaskedArray(results);
  const present = masked.map((node): Expression => maskColumn(presence(node))).reduce(and);
  return new ByteMaskedArray(compute(present, length).data as Uint8Array, results, true);
}
