// The seeded data of the benchmarks. BENCH_SCALE multiplies every size.
import * as ak from "../mod.ts";

const { ListOffsetArray, NumpyArray, RecordArray } = ak.contents;
const SCALE = Number(Deno.env.get("BENCH_SCALE") ?? 1);

/** A size at the current scale. */
export function scaled(count: number): number {
  return Math.round(count * SCALE);
}

/** Uniform numbers in `0 <= x < 1` with all 53 bits random, from a xorshift generator. */
export function uniform(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state ^= state << 13, state ^= state >>> 17, state ^= state << 5;
    return Math.imul(state, 0x2c1b3c6d) >>> 0;
  };
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}

/** Makes a value when it is first asked for, and keeps it. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => made ??= make();
}

export function poissonOffsets(count: number, mean = 5): Int32Array {
  const random = uniform(1), offsets = new Int32Array(count + 1);
  for (let list = 1; list <= count; list++) {
    let length = 0;
    for (let product = random(); product > Math.exp(-mean); product *= random()) length++;
    offsets[list] = offsets[list - 1] + length;
  }
  return offsets;
}

/** Uniform doubles, in memory from the library's allocator, as the peers' is from NumPy's. */
export function randomLeaf(length: number, seed: number): ak.contents.Layout {
  const random = uniform(seed), values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = random();
  return ak.add(values, 0).layout;
}

export function randomLists(offsets: Int32Array, seed: number): ak.Array {
  return ak.array(new ListOffsetArray(offsets, randomLeaf(offsets[offsets.length - 1], seed)));
}

const offsets = once(() => poissonOffsets(scaled(1_000_000)));

/** A million lists of Poisson(5) float64, and another with the same lengths. */
export const x: () => ak.Array = once(() => randomLists(offsets(), 2));
export const y: () => ak.Array = once(() => randomLists(offsets(), 3));

/** A million events `{id, p: var * {x, y}}` made from those lists. */
export const events: () => ak.Array = once(() => {
  const leaves = [x(), y()].map(({ layout }) => (layout as ak.contents.ListOffsetArray).content);
  const ids = new NumpyArray(new BigInt64Array(x().length).map((_, i) => BigInt(i)));
  const points = new ListOffsetArray(offsets(), new RecordArray(leaves, ["x", "y"]));
  return ak.array(new RecordArray([ids, points], ["id", "p"]));
});

/** The first 50,000 events. */
export const fewEvents: () => ak.Array = once(() =>
  ak.toPacked(events().get(ak.slice(0, scaled(50_000))))
);
