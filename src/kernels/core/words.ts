// Views and copies that keep each hot loop seeing one class of typed array.
import { type Column, dtypeInfo, type TypedArray, viewAs } from "../../base/dtype.ts";
import { fail } from "../status.ts";

/** Values of four bytes or more as 32-bit words, the low word first. */
export function wordsOf(data: TypedArray): Int32Array {
  return data instanceof Int32Array ? data : viewAs(Int32Array, data);
}

export function bytesOf(data: TypedArray): Uint8Array {
  return data instanceof Uint8Array ? data : viewAs(Uint8Array, data);
}

/** A column of any real dtype but float16 and the 64-bit integers, as doubles. */
export function doublesOf({ dtype, data }: Column): Float64Array {
  const { size, kind } = dtypeInfo(dtype);
  if (dtype === "float64") return data as Float64Array;
  if (size > 4 || dtype === "float16") fail("Unsupported");
  const doubles = new Float64Array(data as Float32Array);
  if (kind === "bool") {
    for (let i = 0; i < doubles.length; i++) {
      doubles[i] = +(doubles[i] !== 0);
    }
  }
  return doubles;
}

export type Wide = BigInt64Array | BigUint64Array;

/** Whether the values are bigints. */
export function isWide(data: TypedArray): data is Wide {
  return data instanceof BigInt64Array || data instanceof BigUint64Array;
}

/** The bit of a high word that makes a value negative, or 0 if none does. */
export function signOf(data: Wide): number {
  return data instanceof BigInt64Array ? 1 << 31 : 0;
}

/** 1 if the value at word `i` of `x` is less than that at word `k` of `y`, and else 0. */
export function isBelow(x: Int32Array, i: number, y: Int32Array, k: number, sign: number): number {
  const a = (x[i + 1] ^ sign) >>> 0, b = (y[k + 1] ^ sign) >>> 0;
  return +(a < b) | (+(a === b) & +(x[i] >>> 0 < y[k] >>> 0));
}
