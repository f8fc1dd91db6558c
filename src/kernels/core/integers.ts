// Storing a bigint wraps it to 64 bits. Division by zero gives 0, as in NumPy.
import { floorDivide, greatestCommonDivisor } from "../../base/time_units.ts";
import { fail } from "../status.ts";
import type { Opcode } from "./opcodes.ts";

export type Wide = BigInt64Array | BigUint64Array;
type Loop<Out, In = Wide> = (out: Out, x: In, y: In, n: number) => void;

function each(f: (x: bigint, y: bigint) => bigint): Loop<Wide> {
  return (out, x, y, n) => {
    for (let i = 0; i < n; i++) out[i] = f(x[i], y[i]);
  };
}

function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) fail("NegativePower");
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = BigInt.asIntN(64, base * base)) {
    if (exponent & 1n) result = BigInt.asIntN(64, result * base);
  }
  return result;
}

const absolute = (x: bigint) => x < 0n ? -x : x;
const shiftCount = (count: bigint) => count < 0n || count > 64n ? 64n : count;

// deno-fmt-ignore
export const BOOLEAN_LOOPS: Partial<Record<Opcode, Loop<Uint8Array, Uint8Array>>> = {
  not(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] === 0); },
  and(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] !== 0) & +(y[i] !== 0); },
  or(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +((x[i] | y[i]) !== 0); },
  xor(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] !== 0) ^ +(y[i] !== 0); },
};

// deno-fmt-ignore
export const INTEGER_COMPARISONS: Partial<Record<Opcode, Loop<Uint8Array>>> = {
  equal(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] === y[i]); },
  notEqual(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] !== y[i]); },
  less(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] < y[i]); },
  lessEqual(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] <= y[i]); },
};

// `asIntN` lets the engine keep these in machine words.
// deno-fmt-ignore
export const INTEGER_LOOPS: Partial<Record<Opcode, Loop<Wide>>> = {
  add(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = BigInt.asIntN(64, x[i] + y[i]); },
  subtract(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = BigInt.asIntN(64, x[i] - y[i]); },
  multiply(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = BigInt.asIntN(64, x[i] * y[i]); },
  bitwiseAnd(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = BigInt.asIntN(64, x[i] & y[i]); },
  bitwiseOr(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = BigInt.asIntN(64, x[i] | y[i]); },
  bitwiseXor(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = BigInt.asIntN(64, x[i] ^ y[i]); },
  negative: each((x) => -x),
  absolute: each(absolute),
  minimum: each((x, y) => x < y ? x : y),
  maximum: each((x, y) => x > y ? x : y),
  floorDivide: each((x, y) => y === 0n ? 0n : floorDivide(x, y)),
  remainder: each((x, y) => y === 0n ? 0n : x - floorDivide(x, y) * y),
  fmod: each((x, y) => y === 0n ? 0n : x % y),
  power: each(power),
  leftShift: each((x, y) => x << shiftCount(y)),
  rightShift: each((x, y) => x >> shiftCount(y)),
  gcd: each((x, y) => greatestCommonDivisor(absolute(x), absolute(y))),
};
