import { viewAs } from "../../base/dtype.ts";
import { checkArgument } from "../../base/options.ts";
import type { ParameterOptions } from "../../types/type.ts";
import type { Layout } from "../nodes.ts";
import { simplifyWrapper } from "../simplify.ts";
import { sliceRows } from "../take.ts";
import { checkBuffer, checkContent, checkLength, Content } from "./content.ts";
import { checkWrapped } from "./indexed.ts";

function maskedContent(node: Content & { kind: string }, content: Layout): Layout {
  checkLength(`the content of ${node.kind}`, checkWrapped(node, content).length, node.length);
  return sliceRows(content, 0, node.length);
}

/** Items that a byte each marks as present or missing. */
export class ByteMaskedArray extends Content {
  /** Tells the nodes apart. */
  readonly kind = "ByteMaskedArray";
  /** One byte for each item; any but 0 is true. */
  readonly mask: Int8Array;
  /** One item for each byte, missing or not. */
  readonly content: Layout;
  /** The truth value that marks an item as present. */
  readonly validWhen: boolean;

  /** Makes the items `Boolean(mask[i]) === validWhen ? content[i] : null`. */
  constructor(
    mask: Int8Array | Uint8Array,
    content: Layout,
    validWhen: boolean,
    options?: ParameterOptions,
  ) {
    super("ByteMaskedArray", checkBuffer("mask", mask, [Int8Array, Uint8Array]).length, options);
    checkArgument("validWhen", validWhen, "boolean");
    this.mask = mask instanceof Int8Array ? mask : viewAs(Int8Array, mask);
    this.content = maskedContent(this, content);
    this.validWhen = validWhen;
  }

  /** Takes any content, and gives a canonical layout of the same items. */
  static simplified(
    mask: Int8Array | Uint8Array,
    content: Layout,
    validWhen: boolean,
    options?: ParameterOptions,
  ): Layout {
    return simplifyWrapper(
      (inner) => new ByteMaskedArray(mask, inner, validWhen, options),
      content,
    );
  }
}

/** Items that a bit each marks as present or missing, as in Arrow. */
export class BitMaskedArray extends Content {
  /** Tells the nodes apart. */
  readonly kind = "BitMaskedArray";
  /** One bit for each item. */
  readonly mask: Uint8Array;
  /** One item for each bit, missing or not. */
  readonly content: Layout;
  /** The value of the bit that marks an item as present. */
  readonly validWhen: boolean;
  /** Whether the first item of each byte is its least significant bit. */
  readonly lsbOrder: boolean;

  /** Masks the first `length` items of `content`. */
  constructor(
    mask: Uint8Array,
    content: Layout,
    validWhen: boolean,
    length: number,
    lsbOrder: boolean,
    options?: ParameterOptions,
  ) {
    checkArgument("length", length, "count");
    super("BitMaskedArray", length, options);
    checkArgument("validWhen", validWhen, "boolean");
    checkArgument("lsbOrder", lsbOrder, "boolean");
    checkLength("the mask", 8 * checkBuffer("mask", mask, [Uint8Array]).length, length);
    this.mask = mask;
    this.content = maskedContent(this, content);
    this.validWhen = validWhen;
    this.lsbOrder = lsbOrder;
  }

  /** Takes any content, and gives a canonical layout of the same items. */
  static simplified(
    mask: Uint8Array,
    content: Layout,
    validWhen: boolean,
    length: number,
    lsbOrder: boolean,
    options?: ParameterOptions,
  ): Layout {
    return simplifyWrapper(
      (inner) => new BitMaskedArray(mask, inner, validWhen, length, lsbOrder, options),
      content,
    );
  }
}

/** Items whose type allows missing values, although none is missing. */
export class UnmaskedArray extends Content {
  /** Tells the nodes apart. */
  readonly kind = "UnmaskedArray";
  /** The items. */
  readonly content: Layout;

  /** Makes the type of `content` optional. */
  constructor(content: Layout, options?: ParameterOptions) {
    super("UnmaskedArray", checkContent("UnmaskedArray", content).length, options);
    this.content = checkWrapped(this, content);
  }

  /** Takes any content, and gives a canonical layout of the same items. */
  static simplified(content: Layout, options?: ParameterOptions): Layout {
    return simplifyWrapper((inner) => new UnmaskedArray(inner, options), content);
  }
}
