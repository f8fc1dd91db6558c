import { AwkwardTypeError } from "../../base/errors.ts";
import type { TupleSlot } from "../../kernels/tuples.ts";
import type { ParameterOptions } from "../../types/type.ts";
import type { Layout } from "../nodes.ts";
import { isWrapper, simplifyWrapper } from "../simplify.ts";
import { checkBuffer, checkContent, Content, type Index } from "./content.ts";

/** Keeps layouts canonical: no index or option directly around an index, an option or a union. */
export function checkWrapped(wrapper: Content & { kind: string }, content: Layout): Layout {
  checkContent(wrapper.kind, content);
  const isCategorical = wrapper.parameters.__array__ === "categorical";
  if (!isWrapper(content) && (content.kind !== "UnionArray" || isCategorical)) return content;
  throw new AwkwardTypeError(
    `${wrapper.kind} cannot directly hold ${content.kind}; use ${wrapper.kind}.simplified`,
  );
}

/** Items picked from a content by position: a lazy rearrangement, or a dictionary encoding. */
export class IndexedArray extends Content {
  /** Tells the nodes apart. */
  readonly kind = "IndexedArray";
  /** The position of each item in the content. */
  readonly index: Index;
  /** The items to pick from. */
  readonly content: Layout;

  /** Makes the items `content[index[i]]`. */
  constructor(index: Index, content: Layout, options?: ParameterOptions) {
    super("IndexedArray", checkBuffer("index", index).length, options);
    this.index = index;
    this.content = checkWrapped(this, content);
  }

  /** Takes any content, and gives a canonical layout of the same items. */
  static simplified(index: Index, content: Layout, options?: ParameterOptions): Layout {
    return simplifyWrapper((inner) => new IndexedArray(index, inner, options), content);
  }
}

/** One slot of many tuples. It makes its index when that is first read, which a formula need not. */
export class SlotArray extends IndexedArray {
  private constructor(readonly slot: TupleSlot, content: Layout, options?: ParameterOptions) {
    super(new Int32Array(0), content, options);
    Object.defineProperties(this, {
      length: { value: slot.tuples.length },
      index: { get: () => slot.tuples.index(slot.position), enumerable: false },
    });
  }

  /** The items of `content` in the slot, with an index at once if waiting would gain nothing. */
  static over(slot: TupleSlot, content: Layout, options?: ParameterOptions): Layout {
    return slot.tuples.prefersBlocks && !isWrapper(content) && content.kind !== "UnionArray"
      ? new SlotArray(slot, content, options)
      : IndexedArray.simplified(slot.tuples.index(slot.position), content, options);
  }
}

/** Items picked from a content by position, where a negative position is a missing value. */
export class IndexedOptionArray extends Content {
  /** Tells the nodes apart. */
  readonly kind = "IndexedOptionArray";
  /** The position of each item in the content, or a negative number. */
  readonly index: Int32Array | BigInt64Array;
  /** The items to pick from. */
  readonly content: Layout;

  /** Makes the items `index[i] < 0 ? null : content[index[i]]`. */
  constructor(index: Int32Array | BigInt64Array, content: Layout, options?: ParameterOptions) {
    checkBuffer("index", index, [Int32Array, BigInt64Array]);
    super("IndexedOptionArray", index.length, options);
    this.index = index;
    this.content = checkWrapped(this, content);
  }

  /** Takes any content, and gives a canonical layout of the same items. */
  static simplified(
    index: Int32Array | BigInt64Array,
    content: Layout,
    options?: ParameterOptions,
  ): Layout {
    return simplifyWrapper((inner) => new IndexedOptionArray(index, inner, options), content);
  }
}
