import fc from "fast-check";
import { type Column, type Dtype, dtypeInfo } from "../../src/base/dtype.ts";

/** A seeded source of test data (mulberry32). */
export class Random {
  constructor(private state: number) {}

  /** In `0 <= x < 1`. */
  float(): number {
    let t = this.state = (this.state + 0x6d2b79f5) | 0;
    t = Math.imul(t ^ (t >>> 15), t | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  }

  /** In `low <= x <= high`. */
  integer(low: number, high: number): number {
    return low + Math.floor(this.float() * (high - low + 1));
  }

  boolean(chance = 0.5): boolean {
    return this.float() < chance;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  array<T>(length: number, make: (i: number) => T): T[] {
    return Array.from({ length }, (_, i) => make(i));
  }

  /** Mostly small, and now and then past the width of any vector or block. */
  length(): number {
    return this.integer(0, this.pick([0, 3, 10, 20, 70, 300]));
  }

  int32s(length: number, low: number, high: number): Int32Array {
    return Int32Array.from({ length }, () => this.integer(low, high));
  }

  /** Bytes of which about half are zero. */
  mask(length: number): Uint8Array {
    return Uint8Array.from({ length }, () => this.pick([0, 0, 0, 1, 1, 255]));
  }

  /** The offsets of `count` lists, from 0. */
  offsets(count: number, longest = this.pick([1, 5, 20, 90])): Int32Array {
    let total = 0;
    return Int32Array.from({ length: count + 1 }, (_, i) => total += i && this.integer(0, longest));
  }

  /** `count` lists anywhere in a content of `limit` items. */
  bounds(count: number, limit: number): [Int32Array, Int32Array] {
    const starts = this.int32s(count, 0, limit), longest = this.pick([3, 12, limit]);
    return [starts, starts.map((start) => this.integer(start, Math.min(limit, start + longest)))];
  }

  /** Values with many ties and, some of the time, the extremes of the dtype. */
  column(dtype: Dtype, length: number): Column {
    const { storage, width, kind, size } = dtypeInfo(dtype), isWild = this.boolean();
    const data = new storage(length * width);
    for (let i = 0; i < data.length; i++) {
      const wild = isWild && this.boolean(0.3), small = this.integer(-9, 9);
      if (kind === "float" || kind === "complex") {
        const special = [NaN, Infinity, -Infinity, -0, 1e300, 1e-300, 2 ** 63, this.float() * 1e5];
        data[i] = wild ? this.pick(special) : this.boolean() ? small / 2 : small * this.float();
      } else {
        const value = wild
          ? (1n << BigInt(this.integer(0, 8 * size))) + BigInt(small % 2)
          : BigInt(small);
        data[i] = size === 8 ? value : kind === "bool" ? this.pick([0, 0, 1, 2]) : Number(value);
      }
    }
    return { dtype, data };
  }
}

/** Checks a property for many seeds. `PROPERTY_RUNS` and `PROPERTY_SEED` make a longer, other run. */
export function forSeeds(check: (random: Random) => void, runs = 150) {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => void check(new Random(seed))),
    {
      seed: Number(Deno.env.get("PROPERTY_SEED") ?? 1),
      numRuns: Number(Deno.env.get("PROPERTY_RUNS") ?? runs),
    },
  );
}
