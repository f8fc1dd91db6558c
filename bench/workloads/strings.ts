import * as ak from "../../mod.ts";
import { once, scaled, uniform } from "../data.ts";
import type { Workload } from "../workload.ts";

const WORDS =
  "north south river bridge market garden station harbor castle meadow Avenue Square café"
    .split(" ");

/** Strings of about 24 bytes, such as `river-4821 Square north`. A fifth of them are not ASCII. */
function addresses(seed: number, distinct: number): string[] {
  const random = uniform(seed), pick = <T>(all: T[]) => all[Math.floor(random() * all.length)];
  const make = () => `${pick(WORDS)}-${Math.floor(random() * 1e4)} ${pick(WORDS)} ${pick(WORDS)}`;
  const pool = Array.from({ length: distinct }, make);
  return Array.from({ length: scaled(500_000) }, () => distinct > 0 ? pick(pool) : make());
}

const varied = once(() => [ak.array(addresses(7, 0))]);
const repeated = once(() => [ak.array(addresses(8, 1000))]);
const pairs = once(() => [1, 2].map(() => ak.array(addresses(9, 1000))));

const GROUPS = "(?<name>[a-z]+)-(?<number>[0-9]+)";

export const workloads: Workload[] = [
  {
    name: "strings: upper",
    set: "headline",
    inputs: varied,
    run: (strings) => ak.str.upper(strings),
    plain: (strings: string[]) => strings.map((text) => text.toUpperCase()),
  },
  {
    name: "strings: matchLike",
    set: "headline",
    inputs: varied,
    run: (strings) => ak.str.matchLike(strings, "%bridge%"),
    plain: (strings: string[]) => strings.map((text) => text.includes("bridge")),
  },
  {
    name: "strings: extractRegex",
    set: "headline",
    inputs: varied,
    run: (strings) => ak.str.extractRegex(strings, GROUPS),
    plain: (strings: string[]) => {
      const pattern = new RegExp(GROUPS);
      return strings.map((text) => pattern.exec(text)?.groups ?? null);
    },
  },
  {
    name: "strings: equal",
    set: "other",
    inputs: pairs,
    run: (left, right) => ak.equal(left, right),
    plain: (left: string[], right: string[]) => left.map((text, i) => text === right[i]),
  },
  {
    name: "strings: splitPattern",
    set: "other",
    inputs: varied,
    run: (strings) => ak.str.splitPattern(strings, " "),
    plain: (strings: string[]) => strings.map((text) => text.split(" ")),
  },
  {
    name: "strings: toCategorical",
    set: "other",
    inputs: repeated,
    run: (strings) => ak.str.toCategorical(strings),
  },
];
