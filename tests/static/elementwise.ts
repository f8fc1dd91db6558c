import * as ak from "../../mod.ts";
import { anything, events, expect, expectArray, untyped } from "./expect.ts";

const { pt, tight } = events.muons;

export function argumentsBroadcast() {
  expectArray(ak.sqrt(pt)).of<number[]>();
  expectArray(ak.add(events.run, pt)).of<number[]>();
  expectArray(ak.multiply(2, [[[1]]])).of<number[][]>();
  expectArray(ak.add(pt, events.met.x)).of<number[] | null>();
  expectArray(ak.round(Uint8Array.of(1), { decimals: 1 })).of<number>();
  expect(ak.hypot(3, 4)).is<number>();
}

export function booleansAreToldFromNumbers() {
  expectArray(ak.greater(pt, 20)).of<boolean[]>();
  expectArray(ak.equal(events.get("type"), "data")).of<boolean>();
  expectArray(ak.isclose(pt, 1)).of<boolean[]>();
  expectArray(ak.bitwiseAnd(tight, tight)).of<boolean[]>();
  expectArray(ak.add(tight, 1)).of<number[]>();
  expectArray(ak.divide(tight, tight)).of<number[]>();
}

export function whatCannotBeKnownIsPermissive(operand: ak.Operand) {
  expect(ak.add(events.muons, events.muons).overloaded).is<ak.Value>();
  expect(ak.add(untyped, 1).toList()).is<ak.Value>();
  expect(ak.add(anything, 1)).is<ak.Value>();
  expect(ak.sqrt(operand)).is<ak.Value>();
  expect(ak.subtract([new Date()], new Date())).is<ak.Array>();
  expect(ak.expr`${pt} * 2`).is<ak.Array>();
  expect(ak.expr`${anything} * ${2}`).is<ak.Value>();
  expect(ak.expr`${pt} > ${{ least: 20 }}.least`).is<ak.Array>();
  expect(ak.isIn({ pt: 1, charge: 1, tight: true }, events.muons)).is<ak.Value>();
  // @ts-expect-error: a misspelt option is still caught
  ak.round(pt, { decimal: 1 });
}
