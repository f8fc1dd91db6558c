// Folds an index or an option into a content that is one already, or into a union.
import { allocate, allocateIndex } from "../kernels/allocate.ts";
import { kernels } from "../kernels/backend.ts";
import { compose, range, takeIndex, truePositions, trueRanks } from "../kernels/indexes.ts";
import { NO_PARAMETERS, uniteParameters } from "../types/parameters.ts";
import {
  IndexedArray,
  IndexedOptionArray,
  type Layout,
  type OptionLayout,
  RecordArray,
  UnionArray,
  UnmaskedArray,
} from "./nodes.ts";
import { checkContent } from "./nodes/content.ts";
import { withParameters } from "./rebuild.ts";
import { isCategorical, isOption } from "./shape.ts";
import { takeNow } from "./take.ts";
import { unionParts } from "./unite.ts";
import { contentIndex, invertMask, presence } from "./views.ts";

type Wrapper = OptionLayout | IndexedArray;

export function isWrapper(node: Layout): node is Wrapper {
  return node.kind === "IndexedArray" || isOption(node);
}

/** A union in which every member is optional, and the first holds the missing rows. */
function optionalUnion(option: OptionLayout, union: UnionArray): UnionArray {
  const mask = presence(option), present = truePositions(mask);
  const parts = unionParts(takeNow(union, takeIndex(contentIndex(option), present)) as UnionArray);
  const tags = allocate(Int8Array, option.length), index = allocateIndex(option.length);
  const missing = truePositions(invertMask(mask));
  kernels().placeMember(missing, 0, parts[0].rows.length, tags, index);
  const contents = parts.map(({ rows, content }, tag) => {
    kernels().placeMember(takeIndex(present, rows), tag, 0, tags, index);
    if (tag > 0 || missing.length === 0) return UnmaskedArray.simplified(content);
    return IndexedOptionArray.simplified(
      range(rows.length + missing.length).fill(-1, rows.length),
      content,
    );
  });
  const parameters = uniteParameters(union.parameters, option.parameters);
  return new UnionArray(tags, index, contents, { parameters });
}

/** The same union with every missing row in its first member, since which one has it means nothing. */
export function missingFirst(union: UnionArray): UnionArray {
  if (!isOption(union.contents[0])) return union;
  const [, ...others] = unionParts(union);
  const strays = others.map(({ rows, content }) =>
    takeIndex(rows, truePositions(invertMask(presence(content as OptionLayout))))
  );
  if (strays.every((rows) => rows.length === 0)) return union;
  const index = range(union.length);
  for (const rows of strays) kernels().scatterIndex(rows, range(rows.length, -1, 0), index);
  return IndexedOptionArray.simplified(index, union) as UnionArray;
}

/** `wrap(content)`, or a canonical layout of the same items where that would not be one. */
export function simplifyWrapper(wrap: (content: Layout) => Wrapper, content: Layout): Layout {
  checkContent("a node", content);
  if (!isWrapper(content) && content.kind !== "UnionArray") return wrap(content);
  // Records without fields hold no data, and stand in so that the usual views can read the wrapper.
  const outer = wrap(new RecordArray([], null, { length: content.length }));
  const parameters = uniteParameters(content.parameters, outer.parameters);
  if (content.kind === "UnionArray") {
    if (isCategorical(outer)) return wrap(content);
    if (isOption(outer)) return optionalUnion(outer, content);
    return withParameters(takeNow(content, contentIndex(outer)), parameters);
  }
  if (outer.kind === "UnmaskedArray" && isOption(content)) {
    return withParameters(content, parameters);
  }
  const combine = isOption(outer) ? compose : (a: Int32Array, b: Int32Array) => takeIndex(b, a);
  const index = combine(contentIndex(outer), contentIndex(content));
  const Node = isOption(outer) || isOption(content) ? IndexedOptionArray : IndexedArray;
  return new Node(index, content.content, { parameters });
}

/** Puts `present` back in the rows where `mask` is true, with missing values between. */
export function restoreMissing(
  mask: Uint8Array,
  present: Layout,
  parameters = NO_PARAMETERS,
): Layout {
  return present.length === mask.length && !isCategorical({ parameters })
    ? UnmaskedArray.simplified(present, { parameters })
    : IndexedOptionArray.simplified(trueRanks(mask), present, { parameters });
}
