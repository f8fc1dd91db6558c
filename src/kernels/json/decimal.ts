// Decimals to doubles, exactly, without making a string.

const POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const SPLITTER = 2 ** 27 + 1;
const MARGIN = 2 ** -40;

/** What rounding took from `product`, which is `a * b` (Dekker's method). */
function productError(a: number, b: number, product: number): number {
  const s = SPLITTER * a, aHigh = s - (s - a), aLow = a - aHigh;
  const t = SPLITTER * b, bHigh = t - (t - b), bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to a number whose digits are those of `high` and then the `lowCount` of `low`,
 * times `10 ^ power`. NaN if this method cannot tell. `high` is below 2^53.
 */
export function nearest(high: number, low: number, lowCount: number, power: number): number {
  if (power < -22 || power > 22 || lowCount > 7) return NaN;
  if (power > 0) return lowCount === 0 ? high * POWERS[power] : NaN;
  const divisor = POWERS[-power];
  if (lowCount === 0) return high / divisor;
  // The digits are exactly `head + tail`, and the remainder of a division is exact too.
  const scale = POWERS[lowCount], head = high * scale;
  const tail = productError(high, scale, head) + low;
  const quotient = head / divisor, product = quotient * divisor;
  const correction = (head - product - productError(quotient, divisor, product) + tail) / divisor;
  const result = quotient + correction * (1 + MARGIN);
  return result === quotient + correction * (1 - MARGIN) ? result : NaN;
}
