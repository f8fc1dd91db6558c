import { need } from "../status.ts";
import { lengthOf } from "./lists.ts";

/** Whether each pair of strings has the same bytes. The right side may be one string for all. */
export function equalStrings(
  left: Uint8Array,
  leftStarts: Int32Array,
  leftStops: Int32Array,
  right: Uint8Array,
  rightStarts: Int32Array,
  rightStops: Int32Array,
  out: Uint8Array,
): void {
  need(leftStarts.length === out.length && leftStops.length === out.length);
  need(rightStarts.length === rightStops.length);
  const step = rightStarts.length === 1 ? 0 : 1;
  need(step === 0 || rightStarts.length === out.length);
  for (let row = 0; row < out.length; row++) {
    const a = leftStarts[row], b = rightStarts[row * step];
    const length = lengthOf(a, leftStops[row], left.length);
    let same = length === lengthOf(b, rightStops[row * step], right.length);
    for (let i = 0; same && i < length; i++) same = left[a + i] === right[b + i];
    out[row] = +same;
  }
}
