import type { Column } from "../../base/dtype.ts";
import { NAT } from "../../base/time_units.ts";
import { lengthOf } from "../core/lists.ts";
import { fail, need } from "../status.ts";

/** Doubles, or the ticks of times. */
type Values<T> = { [i: number]: T; subarray(start: number, stop: number): { sort(): unknown } };

const SHORT = 16;

/** Reorders the first `length` values, so that those before `rank` are the least and it is the next. */
function select<T>(x: Values<T>, length: number, rank: number): void {
  let low = 0, high = length - 1;
  for (let rounds = 0; high - low > SHORT; rounds++) {
    // Only values that were ordered to spoil the pivots take this long.
    if (rounds === 64) return void x.subarray(low, high + 1).sort();
    const pivot = x[(low + high) >>> 1];
    let i = low, k = high;
    while (i <= k) {
      while (x[i] < pivot) i++;
      while (x[k] > pivot) k--;
      if (i > k) break;
      const moved = x[i];
      x[i++] = x[k];
      x[k--] = moved;
    }
    if (rank <= k) high = k;
    else if (rank >= i) low = i;
    else return;
  }
  for (let i = low + 1; i <= high; i++) {
    const value = x[i];
    let k = i;
    for (; k > low && x[k - 1] > value; k--) x[k] = x[k - 1];
    x[k] = value;
  }
}

/** NumPy's formula, but for the halfway point, which is its median, and where that would overflow. */
function betweenDoubles(low: number, high: number, share: number): number {
  // Adding zero turns -0 into 0. Which of the two has a rank depends on the way of selecting.
  if (low === high) return low + 0;
  const span = high - low;
  if (share === 0.5 || !Number.isFinite(span)) return low * (1 - share) + high * share;
  return share < 0.5 ? low + span * share : high - span * (1 - share);
}

function betweenTicks(low: bigint, high: bigint, share: number): bigint {
  const span = high - low, part = BigInt(Math.trunc(Number(span) * share));
  return low + (part < span ? part : span);
}

function quantiles<T>(
  values: Values<T> & { length: number; slice(start: number, stop: number): Values<T> },
  offsets: Int32Array,
  q: number,
  unknown: T,
  between: (low: T, high: T, share: number) => T,
  out: Values<T>,
): void {
  let longest = 0;
  for (let list = 1; list < offsets.length; list++) {
    longest = Math.max(longest, lengthOf(offsets[list - 1], offsets[list], values.length));
  }
  const x = values.slice(0, longest);
  for (let list = 0; list < offsets.length - 1; list++) {
    const start = offsets[list], length = offsets[list + 1] - start;
    let isKnown = length > 0;
    for (let i = 0; i < length; i++) {
      const value = x[i] = values[start + i];
      if (value !== value || value === unknown) isKnown = false;
    }
    if (!isKnown) {
      out[list] = unknown;
      continue;
    }
    const place = (length - 1) * q, rank = Math.floor(place);
    select(x, length, rank);
    let high = x[place > rank ? rank + 1 : rank];
    for (let i = rank + 2; i < length; i++) if (x[i] < high) high = x[i];
    out[list] = between(x[rank], high, place - rank);
  }
}

/**
 * The quantile `q` of each list of float64 or of times, interpolated linearly. It is NaN, or not a
 * time, for a list that is empty or that has such a value.
 */
export function quantileLists(values: Column, offsets: Int32Array, q: number, out: Column): void {
  need(values.dtype === out.dtype && offsets.length === out.data.length + 1);
  const { data } = values;
  if (!(q >= 0 && q <= 1)) fail("Unsupported");
  if (data instanceof BigInt64Array) {
    quantiles(data, offsets, q, NAT, betweenTicks, out.data as BigInt64Array);
  } else if (values.dtype === "float64") {
    quantiles(data as Float64Array, offsets, q, NaN, betweenDoubles, out.data as Float64Array);
  } else fail("Unsupported");
}
