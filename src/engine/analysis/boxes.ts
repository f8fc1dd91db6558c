// The walkers stop at records. So a tuple around a node, a box, carries it through them whole: with
// its missing values, with its lists, or beside another node.
import { type Layout, RecordArray } from "../../layout/nodes.ts";
import { listsOf, mapChildren } from "../../layout/rebuild.ts";
import { isOption, listDepth } from "../../layout/shape.ts";
import { resolve } from "../../layout/take.ts";
import { reduceAlong } from "../group.ts";
import { mapNodes } from "../walk.ts";

export function box(...nodes: Layout[]): Layout {
  return new RecordArray(nodes, null);
}

export function unbox(boxes: Layout): readonly Layout[] {
  return (resolve(boxes) as RecordArray).contents;
}

/** Boxes what the innermost lists hold, so that missing values count as values. */
export function boxValues(layout: Layout): Layout {
  return mapNodes(layout, (node) => {
    if (listDepth(node) === 1) return box(node);
    if (node.kind !== "UnionArray") return;
    // Where values and lists mix, a missing item is a missing list, whichever member holds it.
    return mapChildren(
      node,
      (member) => isOption(member) ? mapChildren(member, boxValues) : boxValues(member),
    );
  });
}

/** All the values that are present, in one dimension. */
export function presentValues(layout: Layout): Layout {
  return reduceAlong(layout, null, false, (all) => listsOf(all.offsets, all.content)) as Layout;
}
