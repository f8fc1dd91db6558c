import * as ak from "../../mod.ts";
import { anything, type Event, events, expect, expectArray, untyped } from "./expect.ts";

export function dataGivesItsShape() {
  expectArray(ak.array([{ p: [{ x: 1 }] }]).p.x).of<number[]>();
  expectArray(ak.array([[1, undefined], [], null])).of<(number | null)[] | null>();
  expectArray(ak.array([{ a: 1 }, { a: 2, b: "x" }]).b).of<string | null>();
  expectArray(ak.array([ak.tuple(1, ["a"])])[1]).of<string[]>();
  expectArray(ak.array([[1, 2]] as [number, number][])).of<number[]>();
  expectArray(ak.array([new Date()])).of<ak.Datetime>();
  expectArray(ak.array([1n])).of<number | bigint>();
  expectArray(ak.array([Uint8Array.of(1)])).of<Uint8Array>();
  expectArray(ak.array(Uint8Array.of(1))).of<number>();
  expectArray(ak.array([events.run])).of<number[]>();
  expectArray(ak.array([Float32Array.of(1)])).of<number[]>();
  expectArray(ak.array({ n: [1], pt: events.muons.pt })).of<{ n: number; pt: number[] }>();
  expectArray(ak.array(events, { attrs: {} })).of<Event>();
  expectArray(ak.fromIter([{ x: true }]).x).of<boolean>();
  expectArray(ak.fromTypedArray(Float64Array.of(1))).of<number>();
  // @ts-expect-error: a misspelt field
  ak.array([{ p: [{ x: 1 }] }]).p.y;
}

export function aTypeArgumentStatesTheShape() {
  expectArray(ak.array<Event>(untyped)).of<Event>();
  expectArray(ak.array<{ r: number }>([{ x: 1 }], { withName: "point" }).r).of<number>();
  expectArray(ak.fromTypedArray<number[]>(Int8Array.of(1), { shape: [1, 1] })).of<number[]>();
  // @ts-expect-error: data of another type
  ak.array<number>(["one"]);
}

export function whatCannotBeKnownIsPermissive(input: ak.ArrayInput, rows: unknown[]) {
  expect(ak.array([]).x).is<ak.Value>();
  expect(ak.array(rows).x).is<ak.Value>();
  expect(ak.array({ untyped }).toList()[0].untyped).is<ak.Value>();
  expect(ak.toList(new ak.Record({}))).is<ak.Value>();
  expect(ak.array(input).x).is<ak.Value>();
  expect(ak.array(anything).x).is<ak.Value>();
  expect(ak.array(events.layout).x).is<ak.Value>();
  expect(ak.array(new Map([["x", [1]]])).x).is<ak.Value>();
  expect(ak.array([new Map([["x", 1]])]).x).is<ak.Value>();
  expect(ak.array([1, [{ x: 2 }]]).x).is<ak.Value>();
  expect(ak.array([{ x: 1 }], { withName: "point" }).r).is<ak.Value>();
  expect(ak.array([{ x: 1 }], { type: "{x: int8, y: ?int8}" }).y).is<ak.Value>();
}

export async function readersTakeTheTypeOfAnItem(source: Uint8Array) {
  expectArray(ak.fromJson<Event>(source).muons.pt).of<number[]>();
  expectArray(ak.fromJson<{ a?: [number, number] }>(source).a).of<number[] | null>();
  expectArray(ak.fromJson<Event>(source, { lineDelimited: true })).of<Event>();
  expectArray(await ak.readJson<Event>(source)).of<Event>();
  expectArray(await ak.fromParquet<Event>(source)).of<Event>();
  expectArray(await ak.fromFeather<Event>(source)).of<Event>();
  expectArray(ak.fromArrow<Event>(anything)).of<Event>();
  for await (const chunk of ak.scanParquet<Event>(source)) expectArray(chunk).of<Event>();
  for await (const chunk of ak.scanJson<Event>(source)) expectArray(chunk).of<Event>();
}

export async function readersArePermissiveWithoutOne(source: Uint8Array) {
  const { muons } = await ak.fromParquet(source), { features } = await ak.readJson(source);
  expect([muons, features, ak.fromJson(source)]).is<ak.Value[]>();
  const document: ak.Record<{ events: Event[] }> = await ak.readJson(source);
  expectArray(document.events).of<Event>();
}
