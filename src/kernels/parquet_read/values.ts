import { fail, need } from "../status.ts";

/** Where each string lies in `bytes`, in which each has its length before it. */
export function findPlainStrings(bytes: Uint8Array, starts: Int32Array, stops: Int32Array): void {
  need(starts.length === stops.length);
  for (let i = 0, at = 0; i < starts.length; i++) {
    if (at + 4 > bytes.length) fail("Malformed");
    const length = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;
    starts[i] = at += 4;
    if (length < 0 || length > bytes.length - at) fail("Malformed");
    stops[i] = at += length;
  }
}

/** Undoes BYTE_STREAM_SPLIT, which stores the first byte of every value, then every second byte. */
export function joinStreams(bytes: Uint8Array, size: number, out: Uint8Array): void {
  need(size > 0 && bytes.length === out.length && out.length % size === 0);
  for (let stream = 0, from = 0; stream < size && from < bytes.length; stream++) {
    for (let to = stream; to < out.length; to += size) out[to] = bytes[from++];
  }
}

const JULIAN_DAY_OF_1970 = 2440588;

/**
 * The ticks since 1970, of `tick` nanoseconds each, of times stored as nanoseconds of the day and
 * a Julian day. Stops at the first that does not fit 64 bits, and returns how many did.
 */
export function int96Ticks(bytes: Uint8Array, tick: number, out: BigInt64Array): number {
  need(bytes.length === 12 * out.length && tick > 0 && 1e9 % tick === 0);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const divisor = BigInt(tick), perDay = 86_400_000_000_000n / divisor;
  for (let i = 0; i < out.length; i++) {
    const days = BigInt(view.getInt32(12 * i + 8, true) - JULIAN_DAY_OF_1970);
    const ticks = days * perDay + view.getBigInt64(12 * i, true) / divisor;
    if (BigInt.asIntN(64, ticks) !== ticks) return i;
    out[i] = ticks;
  }
  return out.length;
}
