import { AwkwardTypeError, AwkwardValueError, describe } from "../../base/errors.ts";
import { isPlainObject } from "../../base/options.ts";
import type { ArrayInput, AwkwardArray } from "../../array/array.ts";
import { isArrayInput } from "../../array/input.ts";
import type { ResultOptions } from "../../array/wrapper.ts";
import { mapNodes } from "../../engine/walk.ts";
import { type Layout, RecordArray } from "../../layout/nodes.ts";
import { withParameters } from "../../layout/rebuild.ts";
import { toParameters } from "../../types/parameters.ts";
import { type Call, operation } from "../call.ts";

/** Options of {@linkcode array}. */
export interface ArrayOptions extends ResultOptions {
  /** A name for the outermost records, which chooses their behavior. */
  withName?: string | null;
}

function fromColumns(call: Call, columns: [unknown, unknown][]): Layout {
  const contents = columns.map(([, column]) => call.layout(column));
  const length = contents[0]?.length ?? 0, odd = contents.findIndex((x) => x.length !== length);
  if (odd >= 0) {
    throw new AwkwardValueError(
      `the column ${describe(columns[odd][0])} has ${
        contents[odd].length
      } items, but the first has ${length}`,
    );
  }
  return new RecordArray(contents, columns.map(([field]) => field as string), { length });
}

function layoutFor(call: Call, data: unknown): Layout {
  if (typeof data === "string") {
    throw new AwkwardTypeError("got a string, but needs an array; ak.fromJson reads JSON text");
  }
  if (data instanceof Map) return fromColumns(call, [...data]);
  const isColumns = isPlainObject(data) && !isArrayInput(data);
  return isColumns ? fromColumns(call, Object.entries(data)) : call.layout(data);
}

/**
 * Makes an array from nested JS data, a typed array, a layout, or an object of equally long columns.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * const x = ak.array([{ x: [1.5, 2] }, { x: [] }]);
 * assert.equal(String(x.type), "2 * {x: var * float64}");
 * assert.deepEqual(x.x.toList(), [[1.5, 2], []]);
 * ```
 */
export function array(
  data: ArrayInput | Readonly<Record<string, ArrayInput>>,
  options: ArrayOptions = {},
): AwkwardArray {
  return operation("array", options, { withName: ["string", "null"] }, (call) => {
    const layout = layoutFor(call, data), { withName: name } = options;
    if (name === undefined || name === null) return call.array(layout);
    return call.array(mapNodes(layout, (node) => {
      if (node.kind !== "RecordArray") return;
      return withParameters(node, toParameters({ ...node.parameters, __record__: name }));
    }));
  });
}
