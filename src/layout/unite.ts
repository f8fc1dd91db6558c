// Unions, seen as parts: for each member, the rows that it fills and the items that fill them.
import { allocate, allocateBytes, allocateIndex } from "../kernels/allocate.ts";
import { kernels } from "../kernels/backend.ts";
import { takeIndex, truePositions } from "../kernels/indexes.ts";
import { fail, need } from "../kernels/status.ts";
import { NO_PARAMETERS, type Parameters, uniteParameters } from "../types/parameters.ts";
import { groupMergeable, merge } from "./merge.ts";
import { type Layout, UnionArray, UnmaskedArray } from "./nodes.ts";
import { checkMemberCount, unionProblem } from "./nodes/union.ts";
import { withParameters } from "./rebuild.ts";
import { isCategorical, isOption } from "./shape.ts";
import { resolve, take, takeNow } from "./take.ts";
import { narrow } from "./views.ts";

/** `content[i]` is the item in row `rows[i]`. */
export interface Part {
  readonly rows: Int32Array;
  readonly content: Layout;
}

/** A union that need not be canonical yet. */
export type LooseUnion = Pick<UnionArray, "tags" | "index" | "contents" | "parameters" | "length">;

export function unionParts(union: LooseUnion): Part[] {
  const index = narrow(union, union.index, union.length), mask = allocateBytes(union.length);
  need(union.tags.length === union.length);
  let count = 0;
  const parts = union.contents.map((content, tag) => {
    count += kernels().tagMask(union.tags, tag, mask);
    const rows = truePositions(mask);
    return { rows, content: take(content, takeIndex(index, rows)) };
  });
  return count === union.length ? parts : fail("BadIndex");
}

function withoutNesting(part: Part): Part[] {
  if (part.content.kind !== "UnionArray") return [part];
  return unionParts(part.content).map(({ rows, content }) => ({
    rows: takeIndex(part.rows, rows),
    content,
  }));
}

/** Interleaves parts that fill `length` rows between them. It is a union only if it has to be. */
export function unionOf(
  given: readonly Part[],
  length: number,
  mergebool = false,
  parameters: Parameters = NO_PARAMETERS,
): Layout {
  const parts = given.flatMap(withoutNesting);
  const groups = groupMergeable(parts.map(({ content }) => content), mergebool);
  checkMemberCount(groups.length);
  const tags = allocate(Int8Array, length), index = allocateIndex(length);
  const members = groups.map((group, tag) => {
    let first = 0;
    for (const i of group) {
      kernels().placeMember(parts[i].rows, tag, first, tags, index);
      first += parts[i].rows.length;
    }
    return merge(group.map((i) => parts[i].content), mergebool);
  });
  if (members.length === 1) {
    const only = takeNow(members[0], index);
    if (only.kind === "EmptyArray") return only;
    return withParameters(only, uniteParameters(only.parameters, parameters));
  }
  const isOptional = members.some(isOption);
  const contents = members.map((member) => {
    if (isOptional) return UnmaskedArray.simplified(member);
    return member.kind === "IndexedArray" && !isCategorical(member) ? resolve(member) : member;
  });
  return new UnionArray(tags, index, contents, { parameters });
}

export function simplifyUnion(union: LooseUnion, mergebool = false): Layout {
  const { tags, index, contents, parameters, length } = union;
  if (!unionProblem(contents) && groupMergeable(contents, mergebool).length === contents.length) {
    return new UnionArray(tags, index, contents, { parameters });
  }
  return unionOf(unionParts(union), length, mergebool, parameters);
}
