import * as ak from "../../mod.ts";
import { once, poissonOffsets, randomLists, scaled, x, y } from "../data.ts";
import type { Workload } from "../workload.ts";

const inner = { axis: -1 };

const sum = (lists: ak.Array) => ak.sum(lists, inner);
const argmax = (lists: ak.Array) => ak.argmax(lists, inner);
const sort = (lists: ak.Array) => ak.sort(lists);
const filter = (lists: ak.Array, cut = 0.5) => ak.toPacked(lists.get(ak.greater(lists, cut)));
const norm = (a: ak.Array, b: ak.Array) => ak.expr`sqrt(${a} * ${a} + ${b} * ${b})`;

function pairSums(lists: ak.Array): ak.Array {
  const [a, b] = ak.unzip(ak.combinations(lists, 2));
  return ak.add(a, b);
}

function countPairs(muons: ak.Array): number {
  const [a, b] = ak.unzip(ak.combinations(muons, 2));
  const mass = ak
    .expr`sqrt(2 * ${a}.pt * ${b}.pt * (cosh(${a}.eta - ${b}.eta) - cos(${a}.phi - ${b}.phi)))`;
  return ak.count(mass.get(ak.expr`${mass} > 60 && ${mass} < 120`));
}

const long = [2, 3].map((seed) =>
  once(() => randomLists(new Int32Array(scaled(5000) + 1).map((_, i) => 1000 * i), seed))
);

/** The same four operations and formula on other data. */
function variations(label: string, make: () => ak.Array[], cut = 0.5): Workload[] {
  const both = once(make), first = () => both().slice(0, 1);
  return [
    { name: `sum, ${label}`, set: "variation", inputs: first, run: sum },
    { name: `argmax, ${label}`, set: "variation", inputs: first, run: argmax },
    { name: `sort, ${label}`, set: "variation", inputs: first, run: sort },
    {
      name: `filter, ${label}`,
      set: "variation",
      inputs: first,
      run: (lists) => filter(lists, cut),
    },
    { name: `formula, ${label}`, set: "variation", inputs: both, run: norm },
  ];
}

const muons = once(() => {
  const offsets = poissonOffsets(scaled(1_000_000), 2);
  const [pt, eta, phi] = [4, 5, 6].map((seed) => randomLists(offsets, seed));
  return [
    ak.zip({
      pt: ak.expr`20 + 60 * ${pt}`,
      eta: ak.expr`5 * ${eta} - 2.5`,
      phi: ak.expr`6.28 * ${phi} - 3.14`,
    }),
  ];
});

const tenLists = once(() => [ak.toPacked(x().get(ak.slice(0, 10)))]);

export const workloads: Workload[] = [
  {
    name: "sum per list",
    set: "headline",
    inputs: () => [x()],
    run: sum,
    plain: (lists: number[][]) => lists.map((list) => list.reduce((a, b) => a + b, 0)),
  },
  {
    name: "argmax per list",
    set: "headline",
    inputs: () => [x()],
    run: argmax,
    plain: (lists: number[][]) =>
      lists.map((list) =>
        list.length === 0 ? null : list.reduce((best, value, i) => value > list[best] ? i : best, 0)
      ),
  },
  {
    name: "sort per list",
    set: "headline",
    inputs: () => [x()],
    run: sort,
    plain: (lists: number[][]) => lists.map((list) => list.toSorted((a, b) => a - b)),
  },
  {
    name: "filter by a mask",
    set: "headline",
    inputs: () => [x()],
    run: filter,
    plain: (lists: number[][]) => lists.map((list) => list.filter((value) => value > 0.5)),
  },
  {
    name: "sqrt(x*x + y*y)",
    set: "headline",
    inputs: () => [x(), y()],
    run: norm,
    plain: (xs: number[][], ys: number[][]) =>
      xs.map((list, i) => list.map((a, k) => Math.sqrt(a * a + ys[i][k] * ys[i][k]))),
  },
  {
    name: "sums of all pairs",
    set: "headline",
    inputs: () => [x()],
    run: pairSums,
    plain: (lists: number[][]) =>
      lists.map((list) => {
        const sums = [];
        for (let i = 0; i < list.length; i++) {
          for (let k = i + 1; k < list.length; k++) sums.push(list[i] + list[k]);
        }
        return sums;
      }),
  },
  {
    name: "mask and sum ten lists, 1,000 times",
    set: "small",
    inputs: tenLists,
    run(lists: ak.Array) {
      let result;
      for (let i = 0; i < 1000; i++) result = ak.sum(lists.get(ak.greater(lists, 0.5)), inner);
      return result;
    },
  },
  ...variations("float32", () => [x(), y()].map((lists) => ak.valuesAstype(lists, "float32"))),
  ...variations(
    "int64",
    () => [x(), y()].map((lists) => ak.valuesAstype(ak.multiply(lists, 1e6), "int64")),
    500_000,
  ),
  ...variations("lists of 1,000", () => long.map((make) => make())),
  ...variations(
    "a tenth missing",
    () => [ak.mask(x(), ak.greater(y(), 0.1)), ak.mask(y(), ak.greater(x(), 0.1))],
  ),
  {
    name: "sum over axis 0",
    set: "variation",
    inputs: () => [x()],
    run: (lists) => ak.sum(lists, { axis: 0 }),
  },
  { name: "pairs, mass, cut and count", set: "variation", inputs: muons, run: countPairs },
];
