import type { Column } from "../../base/dtype.ts";
import { MAX_INDEX } from "../../base/limits.ts";
import { fail, need } from "../status.ts";
import { wordsOf } from "./words.ts";

/** Narrows uint32 or int64 to int32. It saturates, so what was out of range stays out of range. */
export function narrowIndex({ dtype, data }: Column, out: Int32Array): void {
  need(data.length === out.length);
  const words = wordsOf(data);
  if (dtype === "uint32") {
    for (let i = 0; i < out.length; i++) out[i] = words[i] < 0 ? MAX_INDEX : words[i];
  } else if (dtype === "int64") {
    for (let i = 0; i < out.length; i++) {
      const low = words[2 * i], high = words[2 * i + 1];
      out[i] = high === low >> 31 ? low : high < 0 ? -MAX_INDEX - 1 : MAX_INDEX;
    }
  } else fail("Unsupported");
}

/** `out[i] = start + i * step`. */
export function fillRange(start: number, step: number, out: Int32Array): void {
  for (let i = 0; i < out.length; i++) out[i] = start + Math.imul(i, step);
}

/** `out[i] = index[i] * scale + shift`, or -1 for a negative index. Each is below `limit`. */
export function scaleIndex(
  index: Int32Array,
  limit: number,
  scale: number,
  shift: number,
  out: Int32Array,
): void {
  need(index.length === out.length);
  for (let i = 0; i < out.length; i++) {
    const at = index[i];
    if (at >= limit) fail("BadIndex");
    out[i] = at < 0 ? -1 : Math.imul(at, scale) + shift;
  }
}

/** `out[i] = inner[outer[i]]`, or -1 where `outer` is negative. */
export function composeIndex(outer: Int32Array, inner: Int32Array, out: Int32Array): void {
  need(outer.length === out.length);
  for (let i = 0; i < out.length; i++) {
    const at = outer[i];
    if (at >= inner.length) fail("BadIndex");
    out[i] = at < 0 ? -1 : inner[at];
  }
}

/** `out[positions[i]] = values[i]`. */
export function scatterIndex(positions: Int32Array, values: Int32Array, out: Int32Array): void {
  need(positions.length === values.length);
  for (let i = 0; i < positions.length; i++) {
    const at = positions[i];
    if (at < 0 || at >= out.length) fail("BadIndex");
    out[at] = values[i];
  }
}

/** The first position at which the two differ, or their length. */
export function firstDifference(a: Int32Array, b: Int32Array): number {
  need(a.length === b.length);
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i;
}

/** The first position whose value is not in `low <= value < high`, or the length. */
export function firstOutside(index: Int32Array, low: number, high: number): number {
  let i = 0;
  while (i < index.length && index[i] >= low && index[i] < high) i++;
  return i;
}
