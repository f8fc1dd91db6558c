// Operations that replace the values and keep the structure.
import type { Dtype } from "../../base/dtype.ts";
import { allocateColumn } from "../../kernels/allocate.ts";
import { convertColumn } from "../../kernels/convert.ts";
import type { Layout } from "../../layout/nodes.ts";
import { leafOf } from "../../layout/views.ts";
import { isText } from "../../types/parameters.ts";
import { mapNodes } from "../walk.ts";

export function valuesAstype(layout: Layout, dtype: Dtype, includingUnknown: boolean): Layout {
  return mapNodes(layout, (node) => {
    if (isText(node)) return node;
    if (node.kind === "EmptyArray" && includingUnknown) return leafOf(allocateColumn(dtype, 0));
    if (node.kind !== "NumpyArray") return;
    const isCharacters = node.parameters.__array__ !== undefined;
    return isCharacters ? node : leafOf(convertColumn(node, dtype), node.parameters);
  });
}
