import * as ak from "../../mod.ts";
import { anything, events, expect, expectArray, type Muon, untyped } from "./expect.ts";

const { muons, run, met } = events;

export function zipMakesRecordsAsDeepAsItCan() {
  expectArray(ak.zip({ pt: muons.pt, run, k: 1 })).of<{ pt: number; run: number; k: number }[]>();
  expectArray(ak.zip([muons.pt, muons.tight])).of<[number, boolean][]>();
  expectArray(ak.zip({ x: met.x, run })).of<{ x: number | null; run: number }>();
  expectArray(ak.zip({ x: met.x, pt: muons.pt }).x).of<number[] | null>();
  expectArray(ak.zip({ muons, run }, { depthLimit: 1 })).of<{ muons: Muon[]; run: number }>();
  expect(ak.zip({ x: 1 }).x).is<number>();
  // @ts-expect-error: a misspelt field
  ak.zip({ run }).rnu;
  // @ts-expect-error: a misspelt option
  ak.zip({ run }, { depthlimit: 1 });
}

export function combinationsUnzipIntoTheirSlots() {
  const [a, b] = ak.unzip(ak.combinations(muons, 2));
  expectArray(ak.add(a.pt, b.pt)).of<number[]>();
  expectArray(ak.combinations(muons, 3, { replacement: true })).of<[Muon, Muon, Muon][]>();
  expectArray(ak.combinations(muons, 2, { fields: ["i", "j"] }).j).of<Muon[]>();
  expectArray(ak.combinations(run, 2, { axis: 0 })).of<[number, number]>();
  expectArray(ak.unzip(muons, { how: "dict" }).tight).of<boolean[]>();
  // @ts-expect-error: a misspelt field
  a.ptt;
  // @ts-expect-error: a pair has no third
  ak.unzip(ak.combinations(muons, 2))[2];
}

export function whatCannotBeKnownIsPermissive(n: number, options: ak.ZipOptions) {
  expect(ak.zip({ run, untyped })).is<ak.Value>();
  expect(ak.zip({ run, anything })).is<ak.Value>();
  expect(ak.zip(Array.of(run))).is<ak.Value>();
  expect(ak.zip({ run }, options)).is<ak.Value>();
  expect(ak.zip({ run }, { withName: "point" })).is<ak.Value>();
  expect(ak.unzip(muons)).is<ak.Value[]>();
  expect(ak.unzip(ak.combinations(anything, 2))).is<ak.Value[]>();
  expect(ak.combinations(muons, n).any).is<ak.Value>();
  expect(ak.combinations(events, 2).any).is<ak.Value>();
  expect(ak.combinations(muons, 2, { axis: -1 }).any).is<ak.Value>();
  expect(ak.combinations(muons, 2, { withName: "pair" }).mass).is<ak.Value>();
}

export function genericCodeChecks<T, Data extends ak.ArrayInput>(
  x: ak.Array<T>,
  data: Data,
  rows: T[],
) {
  const [a, b] = ak.unzip(ak.combinations(x, 2));
  ak.sum(ak.add(a, b));
  ak.sum(ak.zip({ x, data }));
  ak.sum(ak.array(rows));
  ak.sum(ak.array({ x, data }));
  ak.sum(ak.mask(data, ak.greater(data, 1)));
  return [ak.sqrt(data).length, ak.toPacked(data).length, ak.expr`${x} + 1`.length, ak.toList(x)];
}
