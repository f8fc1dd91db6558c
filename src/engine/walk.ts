// The walkers of one layout. An operation is a callback for the nodes that it cares about.
import { AxisError } from "../base/errors.ts";
import type { Layout, ListLayout } from "../layout/nodes.ts";
import { mapChildren, withPacked } from "../layout/rebuild.ts";
import { depthRange, isList, isOption } from "../layout/shape.ts";
import { restoreMissing } from "../layout/simplify.ts";
import { packList, presentRows, resolve } from "../layout/take.ts";
import { unionOf, unionParts } from "../layout/unite.ts";
import { expandShape, presence } from "../layout/views.ts";
import { withoutParameter } from "../types/parameters.ts";

/**
 * Like `mapChildren`, but `change` sees only the items that the node's rows reach, in their order.
 * That costs a copy, and is needed where unreachable data could raise an error or change a result.
 */
export function mapReachable(given: Layout, change: (child: Layout) => Layout): Layout {
  const node = resolve(given);
  if (isList(node)) {
    const { offsets, content } = packList(node);
    return withPacked(node, offsets, change(content));
  }
  if (isOption(node)) {
    const mask = presence(node), parameters = withoutParameter(node.parameters, "__array__");
    return restoreMissing(mask, change(presentRows(node, mask)), parameters);
  }
  if (node.kind !== "UnionArray") return mapChildren(node, change);
  const parts = unionParts(node).map(({ rows, content }) => ({ rows, content: change(content) }));
  return unionOf(parts, node.length, false, node.parameters);
}

export interface WalkOptions {
  /** Leave out the data that no row reaches; see `mapReachable`. */
  reachable?: boolean;
  /** The axis that the user gave, for errors, if the walk goes to another. */
  givenAxis?: number;
}

/**
 * Replaces each outermost node for which `visit` returns something. `depth` is the axis of the
 * node's rows. A visitor that treats strings as values must return them, or it will see their bytes.
 */
export function mapNodes(
  layout: Layout,
  visit: (node: Layout, depth: number) => Layout | undefined,
  { reachable }: WalkOptions = {},
): Layout {
  const walk = (given: Layout, depth: number): Layout => {
    const node = reachable ? resolve(given) : expandShape(given);
    const inner = isList(node) ? depth + 1 : depth;
    return visit(node, depth) ??
      (reachable ? mapReachable : mapChildren)(node, (child) => walk(child, inner));
  };
  return walk(layout, 0);
}

export function axisError(layout: Layout, axis: number): AxisError {
  const [least, most] = depthRange(layout);
  return new AxisError(
    least === most
      ? `axis ${axis} is out of range for an array of ${least} dimension${least > 1 ? "s" : ""}`
      : `axis ${axis} does not suit an array with from ${least} to ${most} dimensions`,
  );
}

/**
 * The axis counted from the outside, for a node whose rows are at `depth`. A negative axis counts
 * from the leaves, so it has no answer until the walk is past all branches of unequal depth.
 */
export function positiveAxis(node: Layout, axis: number, depth = 0): number | undefined {
  if (axis >= 0) return axis;
  const [least, most] = depthRange(node);
  return least === most ? depth + least + axis : undefined;
}

/** Replaces each outermost node whose rows are at `axis`. Records are such nodes too. */
export function mapRows(
  layout: Layout,
  axis: number,
  change: (node: Layout) => Layout,
  options?: WalkOptions,
): Layout {
  return mapNodes(layout, (node, depth) => {
    const target = positiveAxis(node, axis, depth);
    if (target === depth) return change(node);
    const isLeaf = node.kind === "NumpyArray" || node.kind === "EmptyArray";
    if (isLeaf || (target !== undefined && target < depth)) throw axisError(layout, axis);
  }, options);
}

/** Replaces each node of lists whose items are at `axis`. The caller deals with axis 0. */
export function mapLists(
  layout: Layout,
  axis: number,
  change: (list: ListLayout) => Layout,
  options?: WalkOptions,
): Layout {
  return mapNodes(layout, (node, depth) => {
    const target = positiveAxis(node, axis, depth);
    if (target === depth + 1 && isList(node)) return change(node);
    const isLeaf = node.kind === "NumpyArray" || node.kind === "EmptyArray";
    if (isLeaf || (target !== undefined && target <= depth)) {
      throw axisError(layout, options?.givenAxis ?? axis);
    }
  }, options);
}
