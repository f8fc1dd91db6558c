// Elementary functions on bigints in fixed point, from Taylor series and Newton's method.
const BITS = 1400n, ONE = 1n << BITS;

export function toFixed(x: number): bigint {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer)[0], exponent = bits >> 52n;
  const fraction = (bits & (2n ** 52n - 1n)) | (exponent ? 2n ** 52n : 0n);
  return BigInt(Math.sign(x)) * (fraction << (BITS + (exponent || 1n) - 1075n));
}

const times = (a: bigint, b: bigint) => a * b / ONE;
const over = (a: bigint, b: bigint) => a * ONE / b;

/** The series of e^x, split by the remainder of each term's power over 4. */
function series(x: bigint): bigint[] {
  const sums = [0n, 0n, 0n, 0n];
  for (let term = ONE, k = 0n; term !== 0n; term = times(term, x) / ++k) {
    sums[Number(k % 4n)] += term;
  }
  return sums;
}

function arctanOfInverse(n: bigint): bigint {
  let sum = 0n;
  for (let power = ONE / n, k = 1n; power !== 0n; power /= -n * n, k += 2n) sum += power / k;
  return sum;
}

const TURN = 8n * (4n * arctanOfInverse(5n) - arctanOfInverse(239n));

function exp(x: bigint): bigint {
  let power = series(x / 1024n).reduce((a, b) => a + b);
  for (let i = 0; i < 10; i++) power = times(power, power);
  return power;
}

const sin = (x: bigint) => ((s) => s[1] - s[3])(series(x % TURN));
const cos = (x: bigint) => ((s) => s[0] - s[2])(series(x % TURN));
const sinh = (x: bigint) => (exp(x) - over(ONE, exp(x))) / 2n;
const cosh = (x: bigint) => (exp(x) + over(ONE, exp(x))) / 2n;

/** Two of Newton's steps from a double's answer. `excess` is the function over its slope. */
function solve(near: number, excess: (y: bigint) => bigint): bigint {
  return [0, 1].reduce((y) => y - excess(y), toFixed(near));
}

const ln = (x: bigint, near: number) => solve(near, (y) => ONE - over(x, exp(y)));
const log = (x: number) => ln(toFixed(x), Math.log(x));
const log1p = (x: number) => ln(ONE + toFixed(x), Math.log1p(x));
const [LN2, LN10] = [2, 10].map(log);

function arctan2(y: number, x: number): bigint {
  const [a, b] = [y, x].map(toFixed);
  return solve(Math.atan2(y, x), (t) => {
    const [s, c] = [sin(t), cos(t)];
    return over(b * s - a * c, b * c + a * s);
  });
}

export const EXACT: Record<string, (x: number, y: number) => bigint> = {
  exp: (x) => exp(toFixed(x)),
  exp2: (x) => exp(times(toFixed(x), LN2)),
  expm1: (x) => exp(toFixed(x)) - ONE,
  sinh: (x) => sinh(toFixed(x)),
  cosh: (x) => cosh(toFixed(x)),
  tanh: (x) => ONE - over(2n * ONE, exp(2n * toFixed(x)) + ONE),
  sin: (x) => sin(toFixed(x)),
  cos: (x) => cos(toFixed(x)),
  tan: (x) => over(sin(toFixed(x)), cos(toFixed(x))),
  log,
  log2: (x) => over(log(x), LN2),
  log10: (x) => over(log(x), LN10),
  log1p,
  arcsin: (x) => solve(Math.asin(x), (y) => over(sin(y) - toFixed(x), cos(y))),
  arccos: (x) => solve(Math.acos(x), (y) => over(toFixed(x) - cos(y), sin(y))),
  arctan: (x) => arctan2(x, 1),
  arctan2,
  arcsinh: (x) => solve(Math.asinh(x), (y) => over(sinh(y) - toFixed(x), cosh(y))),
  arccosh: (x) => solve(Math.acosh(x), (y) => over(cosh(y) - toFixed(x), sinh(y))),
  arctanh: (x) => (log1p(x) - log1p(-x)) / 2n,
  cbrt: (x) => solve(Math.cbrt(x), (y) => (y - toFixed(x) * ONE * ONE / (y * y)) / 3n),
  hypot: (x, y) =>
    solve(Math.hypot(x, y), (r) => (r - (toFixed(x) ** 2n + toFixed(y) ** 2n) / r) / 2n),
  power: (x, y) => exp(times(log(x), toFixed(y))),
};
