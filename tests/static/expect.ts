// Assertions for the compiler. The files of this folder are checked with `deno check`, and never run.
import type * as ak from "../../mod.ts";

/** Exact equality, in which `any` equals only itself. */
type Same<A, B> = (<G>() => G extends A ? 1 : 2) extends (<G>() => G extends B ? 1 : 2) ? true
  : false;

/** Fails to compile, for want of an argument that names both types, unless they are the same. */
type Proof<Actual, Wanted> = Same<Actual, Wanted> extends true ? []
  : [mismatch: { actual: Actual; wanted: Wanted }];

export declare function expect<Actual>(value: Actual): {
  is<Wanted>(...proof: Proof<Actual, Wanted>): void;
};

export declare function expectArray<Item>(value: ak.BaseArray<Item>): {
  of<Wanted>(...proof: Proof<Item, Wanted>): void;
};

export type Muon = { pt: number; charge: number; tight: boolean };
export type Event = {
  run: number;
  type: string;
  met: { x: number; y: number } | null;
  muons: Muon[];
};

export declare const events: ak.Array<Event>;
export declare const untyped: ak.Array;
export declare const anything: ak.Value;
