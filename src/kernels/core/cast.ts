// Integers wrap. A float is truncated, and one that no 64-bit integer holds counts as -2^63.
import { type Column, dtypeInfo, isInteger, viewAs } from "../../base/dtype.ts";
import { float16FromBits, float16ToBits } from "../../base/float16.ts";
import { isWide, wordsOf } from "./words.ts";

type Numbers = Float64Array;

function toDoubles({ dtype, data }: Column, out: Float64Array, n: number): void {
  if (isWide(data)) {
    const words = wordsOf(data), signed = dtype !== "uint64";
    for (let i = 0; i < n; i++) {
      const high = words[2 * i + 1];
      out[i] = (signed ? high : high >>> 0) * 2 ** 32 + (words[2 * i] >>> 0);
    }
  } else if (dtype === "float16") {
    const bits = viewAs(Uint16Array, data);
    for (let i = 0; i < n; i++) out[i] = float16FromBits(bits[i]);
  } else if (dtype === "bool") {
    for (let i = 0; i < n; i++) out[i] = +(data[i] !== 0);
  } else out.set(data as Numbers);
}

function fromDoubles(x: Float64Array, { dtype, data }: Column, n: number): void {
  if (isWide(data)) {
    const words = wordsOf(data), end = dtype === "uint64" ? 2 ** 64 : 2 ** 63;
    for (let i = 0; i < n; i++) {
      const whole = x[i] >= -(2 ** 63) && x[i] < end ? Math.trunc(x[i]) : -(2 ** 63);
      words[2 * i] = whole;
      words[2 * i + 1] = Math.floor(whole / 2 ** 32);
    }
  } else if (dtype === "float16") {
    const bits = viewAs(Uint16Array, data);
    for (let i = 0; i < n; i++) bits[i] = float16ToBits(x[i]);
  } else if (dtype === "bool") {
    for (let i = 0; i < n; i++) data[i] = +(x[i] !== 0);
  } else if (dtypeInfo(dtype).kind === "float") (data as Numbers).set(x.subarray(0, n));
  else for (let i = 0; i < n; i++) data[i] = Math.abs(x[i]) < 2 ** 63 ? x[i] : 0;
}

/** `set` converts between any two classes, so the loops here see only one. */
function betweenIntegers(out: Column, source: Column, n: number, low: Int32Array): void {
  if (isWide(source.data)) {
    const words = wordsOf(source.data);
    if (isWide(out.data)) return wordsOf(out.data).set(words);
    for (let i = 0; i < n; i++) low[i] = words[2 * i];
  } else low.set(source.data as Int32Array);
  if (source.dtype === "bool") { for (let i = 0; i < n; i++) low[i] = (low[i] + 255) >> 8; }
  if (!isWide(out.data)) return out.data.set(low);
  const words = wordsOf(out.data), sign = source.dtype === "uint32" ? 0 : -1;
  for (let i = 0; i < n; i++) {
    words[2 * i] = low[i];
    words[2 * i + 1] = (low[i] >> 31) & sign;
  }
}

/** Converts the `n` values of one block between real dtypes. `spare` holds at least `n` doubles. */
export function cast(out: Column, source: Column, n: number, spare: Float64Array): void {
  if (isInteger(out.dtype) && dtypeInfo(source.dtype).kind !== "float") {
    betweenIntegers(out, source, n, new Int32Array(spare.buffer, spare.byteOffset, n));
  } else if (out.dtype === "float64") toDoubles(source, out.data as Numbers, n);
  else if (source.dtype === "float64") fromDoubles(source.data as Numbers, out, n);
  else {
    toDoubles(source, spare, n);
    fromDoubles(spare, out, n);
  }
}
