import { checkDtype, type Dtype } from "../../base/dtype.ts";
import type { Value } from "../../array/array.ts";
import type { ResultOptions } from "../../array/wrapper.ts";
import * as engine from "../../engine/structure/values.ts";
import { operation } from "../call.ts";
import type { ArrayOrRecord } from "./arguments.ts";

/** Options of {@linkcode valuesAstype}. */
export interface ValuesAstypeOptions extends ResultOptions {
  /** Give the dtype also to data of unknown type, which has no values. */
  includingUnknown?: boolean;
}

/**
 * Converts every number, boolean and time to a dtype, as NumPy's `astype` does. Strings stay.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(ak.valuesAstype([[1.9], [-2.5]], "int32").toList(), [[1], [-2]]);
 * ```
 */
export function valuesAstype(
  array: ArrayOrRecord,
  to: Dtype,
  options: ValuesAstypeOptions = {},
): Value {
  return operation("valuesAstype", options, { includingUnknown: "boolean" }, (call) => {
    const dtype = checkDtype(to), { includingUnknown = false } = options;
    return call.map(array, (layout) => engine.valuesAstype(layout, dtype, includingUnknown));
  });
}
