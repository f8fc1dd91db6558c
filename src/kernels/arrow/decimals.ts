import { fail, need } from "../status.ts";

/** Far past any precision that a format allows, and small enough to bound the text. */
export const MAX_DECIMAL_SCALE = 400;

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Integer `row`, in two's complement: a number if that is exact. */
function integerAt(
  bytes: Uint8Array,
  offsets: Int32Array,
  row: number,
  bigEndian: boolean,
): number | bigint {
  const start = offsets[row], stop = offsets[row + 1], size = stop - start;
  if (start < 0 || size < 0 || stop > bytes.length) fail("BadOffsets");
  const first = bigEndian ? start : stop - 1, step = bigEndian ? 1 : -1;
  let small = size > 0 && bytes[first] >= 0x80 ? -1 : 0, i = 0;
  for (; i < size && Math.abs(small) < 2 ** 44; i++) small = small * 256 + bytes[first + i * step];
  if (i === size) return small;
  if (size - i > 32) fail("Malformed");
  let large = BigInt(small);
  for (; i < size; i++) large = large << 8n | BigInt(bytes[first + i * step]);
  return BigInt.asIntN(256, large) === large ? large : fail("Malformed");
}

/** The double nearest to each integer over ten to the `scale`. */
export function decimalsToFloats(
  bytes: Uint8Array,
  offsets: Int32Array,
  bigEndian: boolean,
  scale: number,
  out: Float64Array,
): void {
  need(offsets.length === out.length + 1 && Math.abs(scale) <= MAX_DECIMAL_SCALE);
  const power = POWERS[scale];
  for (let row = 0; row < out.length; row++) {
    const integer = integerAt(bytes, offsets, row, bigEndian);
    // One division of two exact doubles is correctly rounded.
    out[row] = typeof integer === "number" && power
      ? integer / power
      : Number(`${integer}e${-scale}`);
  }
}

/** Each decimal in plain notation, with `scale` digits after the point. Returns the bytes used. */
export function decimalsToText(
  bytes: Uint8Array,
  offsets: Int32Array,
  bigEndian: boolean,
  scale: number,
  outOffsets: Int32Array,
  out: Uint8Array,
): number {
  need(offsets.length === outOffsets.length && offsets.length > 0);
  need(Math.abs(scale) <= MAX_DECIMAL_SCALE);
  let at = outOffsets[0] = 0;
  for (let row = 0; row + 1 < offsets.length; row++) {
    const integer = integerAt(bytes, offsets, row, bigEndian);
    let text = String(integer < 0 ? -integer : integer).padStart(scale + 1, "0");
    if (scale > 0) text = `${text.slice(0, -scale)}.${text.slice(-scale)}`;
    else if (text !== "0") text += "0".repeat(-scale);
    if (integer < 0) text = `-${text}`;
    need(at + text.length <= out.length);
    for (let i = 0; i < text.length; i++) out[at++] = text.charCodeAt(i);
    outOffsets[row + 1] = at;
  }
  return at;
}
