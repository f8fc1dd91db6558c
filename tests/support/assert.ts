// Tests import their assertions from here alone, so that changing the library is one line.
export { default as assert } from "node:assert/strict";
