import * as ak from "../../mod.ts";
import { once, randomLeaf, scaled, x } from "../data.ts";
import type { Workload } from "../workload.ts";

const ROWS = scaled(1_000_000);

const floats = (length: number, seed: number) => ak.array(randomLeaf(length, seed));
const integers = (shares: ak.Array, limit: number) =>
  ak.valuesAstype(ak.multiply(shares, limit), "int64");
/** Spreads small numbers over 50 bits, as identifiers are. */
const spread = (numbers: ak.Array) => ak.multiply(numbers, 1_000_000_007);
const keys = (distinct: number) => spread(integers(floats(ROWS, 4), distinct));
const names = (ids: ak.Array) => ak.array(ids.toList().map((id: number) => `user-${id}`));

const values = once(() => floats(ROWS, 5));
const digits = once(() => integers(x(), 10));

function groupWithMap(items: number[], keys: unknown[]) {
  const groups = new Map<unknown, number[]>();
  for (let i = 0; i < keys.length; i++) {
    const group = groups.get(keys[i]);
    if (group) group.push(items[i]);
    else groups.set(keys[i], [items[i]]);
  }
  return groups;
}

function joinWithMap(left: { id: unknown; x: number }[], right: { id: unknown; y: number }[]) {
  const byId = new Map<unknown, number[]>(), joined = [];
  for (const { id, y } of right) {
    const found = byId.get(id);
    if (found) found.push(y);
    else byId.set(id, [y]);
  }
  for (const { id, x } of left) for (const y of byId.get(id) ?? []) joined.push({ id, x, y });
  return joined;
}

function grouping(label: string, make: () => ak.Array): Workload {
  const inputs = once(() => [values(), make()]);
  const run = (items: ak.Array, keys: ak.Array) => ak.toPacked(ak.groupBy(items, keys));
  return { name: `groupBy, ${label}`, set: "other", inputs, run, plain: groupWithMap };
}

/** A million left rows, of which four in five have a match, and right rows in a random order. */
function joining(label: string, count: number, spell = (ids: ak.Array) => ids): Workload {
  const inputs = once(() => [
    ak.zip({ id: spell(keys(1.25 * count)), x: values() }),
    ak.zip({ id: spell(spread(ak.argsort(floats(count, 6)))), y: floats(count, 7) }),
  ]);
  const run = (left: ak.Array, right: ak.Array) => ak.toPacked(ak.join(left, right, { on: "id" }));
  return { name: `join, ${label}`, set: "other", inputs, run, plain: joinWithMap };
}

function other(name: string, inputs: () => ak.Array[], run: Workload["run"]): Workload {
  return { name, set: "other", inputs: once(inputs), run };
}

const inner = { axis: -1 };

export const workloads: Workload[] = [
  ...(["cumsum", "cumprod", "cummin", "cummax"] as const).map((name) =>
    other(`${name} per list`, () => [x()], (lists) => ak[name](lists))
  ),
  other("diff per list", () => [x()], (lists) => ak.toPacked(ak.diff(lists))),
  other("unique per list", () => [digits()], (lists) => ak.unique(lists)),
  other("valueCounts", () => [keys(1000)], (ids) => ak.valueCounts(ids)),
  other("median per list", () => [x()], (lists) => ak.median(lists, inner)),
  other("quantile of all values", () => [x()], (lists) => ak.quantile(lists, 0.9)),
  other(
    "isIn",
    () => [keys(100_000), spread(integers(floats(10_000, 6), 100_000))],
    (ids, wanted) => ak.isIn(ids, wanted),
  ),
  other(
    "searchsorted",
    () => [ak.sort(floats(10_000, 6)), values()],
    (sorted, wanted) => ak.searchsorted(sorted, wanted),
  ),
  other(
    "histogram",
    () => [x()],
    (lists) => ak.histogram(lists, { bins: 100, range: [0, 1] }).counts,
  ),
  grouping("1,000 integers", () => keys(1000)),
  grouping("500,000 integers", () => keys(scaled(500_000))),
  grouping("10,000 strings", () => names(keys(10_000))),
  joining("10,000 integers", scaled(10_000)),
  joining("a million integers", ROWS),
  joining("100,000 strings", scaled(100_000), names),
];
