import { AwkwardTypeError, AwkwardValueError } from "../../base/errors.ts";
import { layoutOfOne } from "../../array/append.ts";
import type { AwkwardArray, Value } from "../../array/array.ts";
import { DEFAULT_GROWTH, type Growth } from "../../array/growable.ts";
import type { ResultOptions } from "../../array/wrapper.ts";
import { itemAt, RecordItem } from "../../layout/items.ts";
import { operation } from "../call.ts";

/** How the buffers of a builder grow. */
export interface GrowthOptions {
  /** How many values a buffer grows to before `resize` applies; 1024 by default. */
  initial?: number;
  /** The factor, above 1, by which a full buffer grows; 2 by default. */
  resize?: number;
}

export const GROWTH_RULES = { initial: "count", resize: "number" } as const;

export function growthOf(options: GrowthOptions): Growth {
  const { initial = DEFAULT_GROWTH.initial, resize = DEFAULT_GROWTH.resize } = options;
  if (resize > 1 && resize < Infinity) return { initial, resize };
  throw new AwkwardValueError(`resize is ${resize}, but must be a finite number above 1`);
}

/** Options of {@linkcode fromIter}. */
export interface FromIterOptions extends ResultOptions, GrowthOptions {
  /** Whether one object gives a record, rather than an error; true by default. */
  allowRecord?: boolean;
}

/**
 * Builds an array from any iterable of nested JS values, and discovers its type on the way.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * const x = ak.fromIter(new Set([1, "two", null]));
 * assert.equal(String(x.type), "3 * union[?int64, ?string]");
 * ```
 */
export function fromIter(data: readonly unknown[], options?: FromIterOptions): AwkwardArray;
/** Builds an array from an iterable, or one record from an object or a `Map`. */
export function fromIter(data: unknown, options?: FromIterOptions): Value;
export function fromIter(data: unknown, options: FromIterOptions = {}): Value {
  return operation("fromIter", options, { allowRecord: "boolean", ...GROWTH_RULES }, (call) => {
    call.note(data);
    const item = itemAt(layoutOfOne(data, growthOf(options)), 0);
    if (item instanceof RecordItem && options.allowRecord === false) {
      throw new AwkwardTypeError("got one record, but allowRecord is false; put it in an array");
    }
    return call.item(item);
  });
}
