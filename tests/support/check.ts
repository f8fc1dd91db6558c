import * as ak from "../../core.ts";
import { assert } from "./assert.ts";

/** Asserts an array's or a record's values, and its type if one is given. */
export function check(actual, values, type?: string) {
  assert.deepEqual(ak.toList(actual), values);
  if (type !== undefined) assert.equal(String(actual.type), type);
}

/** Asserts that `run` throws an error of the library whose message matches. */
export function refuses(run: () => unknown, message: RegExp, errorClass = ak.AwkwardError) {
  assert.throws(run, (error) => {
    assert.ok(error instanceof errorClass, `threw ${error?.stack}`);
    assert.match(error.message, message);
    return true;
  });
}
