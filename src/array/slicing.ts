// The user's spelling of a slice.
import { AwkwardTypeError, AwkwardValueError, describe, named } from "../base/errors.ts";
import { checkArgument } from "../base/options.ts";
import { type SliceStep, stepsOfArray } from "../engine/slice_items.ts";
import type { ArrayInput } from "./array.ts";
import { isArrayInput, layoutOf } from "./input.ts";

/** A range of positions, made by {@linkcode slice}. */
export class Slice {
  /** The first position, or `null` for the end at which the range starts. */
  readonly start: number | null;
  /** The position after the last, or `null` for the end at which the range stops. */
  readonly stop: number | null;
  /** The distance between positions; negative to go backwards. */
  readonly step: number;

  /** Checks and keeps the three parts. */
  constructor(start: number | null, stop: number | null, step: number) {
    checkArgument("start", start, ["integer", "null"]);
    checkArgument("stop", stop, ["integer", "null"]);
    checkArgument("step", step, "integer");
    if (step === 0) throw new AwkwardValueError("step is 0, but must be positive or negative");
    this.start = start;
    this.stop = stop;
    this.step = step;
  }
}

/**
 * Python's `start:stop:step`, for `get`. A negative position counts from the end, and `null` leaves
 * an end open.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * const x = ak.array([[1, 2, 3], [4, 5]]);
 * assert.deepEqual(x.get(ak.slice(), ak.slice(1)).toList(), [[2, 3], [5]]);
 * ```
 */
export function slice(start?: number | null, stop?: number | null, step?: number | null): Slice {
  return named("ak.slice", () => new Slice(start ?? null, stop ?? null, step ?? 1));
}

/**
 * In a slice, as many whole dimensions as the other items leave. Python's `...`.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(ak.array([[[1, 2]], [[3]]]).get(ak.ellipsis, 0).toList(), [[1], [3]]);
 * ```
 */
export const ellipsis: unique symbol = Symbol("ak.ellipsis");

/**
 * In a slice, a new dimension of size 1.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(ak.array([1, 2]).get(ak.slice(), ak.newaxis).toList(), [[1], [2]]);
 * ```
 */
export const newaxis: unique symbol = Symbol("ak.newaxis");

/** One item of a slice: a position, a range, a field, or an array of positions, booleans or fields. */
export type SliceItem =
  | number
  | bigint
  | string
  | Slice
  | typeof ellipsis
  | typeof newaxis
  | ArrayInput;

/** No list is this long, so it can stand for an open end. */
const FAR = 2 ** 31;

function rangeStep({ start, stop, step }: Slice): SliceStep {
  const clamp = (value: number) => Math.max(-FAR - 1, Math.min(value, FAR));
  return {
    kind: "range",
    start: clamp(start ?? (step > 0 ? 0 : FAR)),
    stop: clamp(stop ?? (step > 0 ? FAR : -Infinity)),
    step: clamp(step),
  };
}

export function toSteps(items: readonly SliceItem[]): SliceStep[] {
  const isAlone = items.length === 1 || items.filter(isArrayInput).length === 1;
  return items.flatMap((item): SliceStep | SliceStep[] => {
    if (typeof item === "bigint" || Number.isInteger(item)) return { kind: "at", at: Number(item) };
    if (typeof item === "string") return { kind: "field", field: item };
    if (item instanceof Slice) return rangeStep(item);
    if (item === ellipsis) return { kind: "ellipsis" };
    if (item === newaxis) return { kind: "newaxis" };
    if (isArrayInput(item)) return stepsOfArray(layoutOf(item), isAlone);
    throw new AwkwardTypeError(
      `a slice has ${
        describe(item)
      }, but takes integers, field names, arrays, ak.slice(), ak.ellipsis and ak.newaxis`,
    );
  });
}
