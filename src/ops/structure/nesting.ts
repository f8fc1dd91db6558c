import type { ArrayInput, AwkwardArray } from "../../array/array.ts";
import type { ResultOptions } from "../../array/wrapper.ts";
import * as engine from "../../engine/structure/flatten.ts";
import { operation } from "../call.ts";
import { ANY_AXIS, type AnyAxisOptions, type ArrayOrRecord } from "./arguments.ts";

/**
 * Joins the lists at an axis, 1 by default; a missing list counts as empty. Axis 0 drops missing
 * rows. `null` gives every value that is present, field after field.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * const x = ak.array([[[1, 2], [3]], null, [[4]]]);
 * assert.deepEqual(ak.flatten(x).toList(), [[1, 2], [3], [4]]);
 * assert.deepEqual(ak.flatten(x, { axis: null }).toList(), [1, 2, 3, 4]);
 * ```
 */
export function flatten(array: ArrayInput, options: AnyAxisOptions = {}): AwkwardArray {
  return operation("flatten", options, ANY_AXIS, (call) => {
    const layout = call.layout(array), { axis = 1 } = options;
    return call.array(
      axis === null ? engine.flattenAll(layout, false) : engine.flatten(layout, axis),
    );
  });
}

/**
 * Gives every value in one dimension. Unlike `flatten`, it keeps missing values.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(ak.ravel([[[1, null]], [[2]]]).toList(), [1, null, 2]);
 * ```
 */
export function ravel(array: ArrayOrRecord, options: ResultOptions = {}): AwkwardArray {
  return operation(
    "ravel",
    options,
    {},
    (call) => call.array(engine.flattenAll(call.rows(array), true)),
  );
}
