// Each common loop is written out, so that the engine compiles it with the operation inlined.
import { roundHalfEven } from "../../base/float16.ts";
import type { Opcode } from "./opcodes.ts";

type Loop<Out, In = Float64Array> = (out: Out, x: In, y: In, n: number) => void;

function each(f: (x: number, y: number) => number): Loop<Float64Array> {
  return (out, x, y, n) => {
    for (let i = 0; i < n; i++) out[i] = f(x[i], y[i]);
  };
}

function copysign(x: number, y: number): number {
  return y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x);
}

function remainder(x: number, y: number): number {
  const rest = x % y;
  return rest === 0 ? copysign(0, y) : (rest < 0) !== (y < 0) ? rest + y : rest;
}

/** Goes by the remainder, because `floor(x / y)` is wrong where the quotient rounds up. */
function floorDivide(x: number, y: number): number {
  if (y === 0) return x / y;
  const rest = x % y;
  const quotient = (x - rest) / y - (rest !== 0 && (rest < 0) !== (y < 0) ? 1 : 0);
  return quotient === 0 ? copysign(0, x / y) : roundHalfEven(quotient);
}

/** C's `pow`, which differs from `**` where the base is 1 or -1. */
function power(x: number, y: number): number {
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

// deno-fmt-ignore
export const FLOAT_COMPARISONS: Partial<Record<Opcode, Loop<Uint8Array>>> = {
  equal(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] === y[i]); },
  notEqual(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] !== y[i]); },
  less(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] < y[i]); },
  lessEqual(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = +(x[i] <= y[i]); },
};

// These cost less than widening their operands would. The rest go through doubles.
// deno-fmt-ignore
export const FLOAT32_LOOPS: Partial<Record<Opcode, Loop<Float32Array, Float32Array>>> = {
  add(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] + y[i]; },
  subtract(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] - y[i]; },
  multiply(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] * y[i]; },
  divide(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] / y[i]; },
  sqrt(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.sqrt(x[i]); },
};

// deno-fmt-ignore
export const FLOAT_LOOPS: Partial<Record<Opcode, Loop<Float64Array>>> = {
  add(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] + y[i]; },
  subtract(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] - y[i]; },
  multiply(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] * y[i]; },
  divide(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = x[i] / y[i]; },
  minimum(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = Math.min(x[i], y[i]); },
  maximum(out, x, y, n) { for (let i = 0; i < n; i++) out[i] = Math.max(x[i], y[i]); },
  negative(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = -x[i]; },
  absolute(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.abs(x[i]); },
  sqrt(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.sqrt(x[i]); },
  floor(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.floor(x[i]); },
  ceil(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.ceil(x[i]); },
  trunc(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.trunc(x[i]); },
  exp(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.exp(x[i]); },
  log(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.log(x[i]); },
  sin(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.sin(x[i]); },
  cos(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.cos(x[i]); },
  sinh(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.sinh(x[i]); },
  cosh(out, x, _, n) { for (let i = 0; i < n; i++) out[i] = Math.cosh(x[i]); },
  floorDivide: each(floorDivide),
  remainder: each(remainder),
  fmod: each((x, y) => x % y),
  power: each(power),
  copysign: each(copysign),
  arctan2: each(Math.atan2),
  hypot: each(Math.hypot),
  rint: each(roundHalfEven),
  cbrt: each(Math.cbrt),
  exp2: each((x) => 2 ** x),
  expm1: each(Math.expm1),
  log2: each(Math.log2),
  log10: each(Math.log10),
  log1p: each(Math.log1p),
  tan: each(Math.tan),
  arcsin: each(Math.asin),
  arccos: each(Math.acos),
  arctan: each(Math.atan),
  tanh: each(Math.tanh),
  arcsinh: each(Math.asinh),
  arccosh: each(Math.acosh),
  arctanh: each(Math.atanh),
};
