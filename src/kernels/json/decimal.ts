// Decimals to doubles, exactly, without making a string.

/** The powers of ten that a double holds exactly. */
const EXACT = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
/** Within this, no step below overflows or loses bits. */
const MAX_POWER = 260;
/** Each power of ten as the sum of two doubles, found when it is first needed. */
const POWERS = new Float64Array(4 * MAX_POWER + 2);
const SPLITTER = 2 ** 27 + 1;
/** Well above the relative error of a product of two such sums. */
const MARGIN = 2 ** -85;

function findPower(power: number, at: number): void {
  const head = POWERS[at] = Number(`1e${power}`), ten = 10n ** BigInt(Math.abs(power));
  // Scaled until the head is an integer of 120 bits or more.
  const shift = Math.max(0, 121 - Math.floor(Math.log2(head))), scale = Number(1n << BigInt(shift));
  const exact = power < 0 ? (1n << BigInt(shift)) / ten : ten << BigInt(shift);
  POWERS[at + 1] = Number(exact - BigInt(head * scale)) / scale;
}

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
  if (lowCount === 0 && power >= -22 && power <= 22) {
    return power < 0 ? high / EXACT[-power] : high * EXACT[power];
  }
  if (power < -MAX_POWER || power > MAX_POWER || lowCount > 6) return NaN;
  const at = 2 * (power + MAX_POWER);
  if (POWERS[at] === 0) findPower(power, at);
  // The digits are exactly `head + tail`.
  const head = high * EXACT[lowCount], tail = productError(high, EXACT[lowCount], head) + low;
  const scale = POWERS[at], product = head * scale;
  const rest = productError(head, scale, product) + head * POWERS[at + 1] + tail * scale;
  const result = product + (rest + product * MARGIN);
  return result === product + (rest - product * MARGIN) ? result : NaN;
}
