// Every sort is stable, and puts NaN first in both directions.
import type { Column } from "../../base/dtype.ts";
import { need } from "../status.ts";
import { lengthOf } from "./lists.ts";
import { take } from "./take.ts";
import { doublesOf, isWide, wordsOf } from "./words.ts";

const RUN = 24;

function insertionSort(keys: Float64Array, order: Int32Array, start: number, stop: number): void {
  for (let i = start + 1; i < stop; i++) {
    const key = keys[i], item = order[i];
    let k = i;
    for (; k > start && keys[k - 1] > key; k--) keys[k] = keys[k - 1], order[k] = order[k - 1];
    keys[k] = key;
    order[k] = item;
  }
}

/** The spare buffers hold the left half during a merge. */
function mergeSort(
  keys: Float64Array,
  order: Int32Array,
  start: number,
  stop: number,
  spareKeys: Float64Array,
  spareOrder: Int32Array,
): void {
  if (stop - start <= RUN) return insertionSort(keys, order, start, stop);
  const half = (stop - start) >> 1, middle = start + half;
  mergeSort(keys, order, start, middle, spareKeys, spareOrder);
  mergeSort(keys, order, middle, stop, spareKeys, spareOrder);
  if (keys[middle - 1] <= keys[middle]) return;
  for (let i = 0; i < half; i++) spareKeys[i] = keys[start + i], spareOrder[i] = order[start + i];
  for (let left = 0, right = middle, at = start; left < half; at++) {
    if (right < stop && keys[right] < spareKeys[left]) {
      keys[at] = keys[right], order[at] = order[right++];
    } else keys[at] = spareKeys[left], order[at] = spareOrder[left++];
  }
}

/** The values as doubles, unless one is an integer that a double cannot tell from its neighbour. */
function exactDoubles(values: Column): Float64Array | undefined {
  if (!isWide(values.data)) return doublesOf(values);
  const words = wordsOf(values.data), doubles = new Float64Array(values.data.length);
  const lowest = values.dtype === "uint64" ? 0 : -(2 ** 21);
  for (let i = 0; i < doubles.length; i++) {
    const high = words[2 * i + 1];
    if (high < lowest || high >= 2 ** 21) return undefined;
    doubles[i] = high * 2 ** 32 + (words[2 * i] >>> 0);
  }
  return doubles;
}

function argsortBy(
  compare: (a: number, b: number) => number,
  offsets: Int32Array,
  ascending: boolean,
  out: Int32Array,
): void {
  const sign = ascending ? 1 : -1;
  for (let list = 1; list < offsets.length; list++) {
    const start = offsets[list - 1], stop = offsets[list];
    if (lengthOf(start, stop, out.length) === 0) continue;
    for (let i = start; i < stop; i++) out[i] = i;
    out.subarray(start, stop).sort((a, b) => sign * compare(a, b) || a - b);
  }
}

/** The positions in `values` that sort each list. */
export function argsortLists(
  values: Column,
  offsets: Int32Array,
  ascending: boolean,
  out: Int32Array,
): void {
  need(values.data.length === out.length && offsets.length > 0);
  const x = exactDoubles(values), { data } = values;
  if (!x) {
    return argsortBy(
      (a, b) => +(data[a] > data[b]) - +(data[a] < data[b]),
      offsets,
      ascending,
      out,
    );
  }
  let longest = 0;
  for (let list = 1; list < offsets.length; list++) {
    longest = Math.max(longest, lengthOf(offsets[list - 1], offsets[list], out.length));
  }
  const keys = new Float64Array(longest), order = new Int32Array(longest);
  const spareKeys = new Float64Array(longest >> 1), spareOrder = new Int32Array(longest >> 1);
  const sign = ascending ? 1 : -1;
  for (let list = 1; list < offsets.length; list++) {
    let at = offsets[list - 1], count = 0;
    for (let i = at; i < offsets[list]; i++) {
      if (x[i] !== x[i]) out[at++] = i;
      else keys[count] = sign * x[i], order[count++] = i;
    }
    mergeSort(keys, order, 0, count, spareKeys, spareOrder);
    for (let i = 0; i < count; i++) out[at + i] = order[i];
  }
}

/** Sorts each list. The offsets cover all of `values`. */
export function sortLists(
  values: Column,
  offsets: Int32Array,
  ascending: boolean,
  out: Column,
): void {
  const order = new Int32Array(values.data.length);
  argsortLists(values, offsets, ascending, order);
  take(values, order, false, out);
}

/** The positions that sort each list of strings by their bytes. */
export function argsortStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  offsets: Int32Array,
  ascending: boolean,
  out: Int32Array,
): void {
  need(starts.length === out.length && stops.length === out.length && offsets.length > 0);
  for (let i = 0; i < out.length; i++) lengthOf(starts[i], stops[i], bytes.length);
  const compare = (a: number, b: number) => {
    let i = starts[a], k = starts[b];
    for (; i < stops[a] && k < stops[b]; i++, k++) {
      if (bytes[i] !== bytes[k]) return bytes[i] - bytes[k];
    }
    return (stops[a] - i) - (stops[b] - k);
  };
  argsortBy(compare, offsets, ascending, out);
}
