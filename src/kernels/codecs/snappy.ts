// Snappy's raw format: the size as a varint, then tagged literals and copies.
import { fail, need } from "../status.ts";
import { compressedBound, copyLiterals, copyMatch, Matcher } from "./matches.ts";

const LITERAL = 0, COPY_1 = 1, COPY_2 = 2;

function writeLiterals(input: Uint8Array, from: number, stop: number, out: Uint8Array, to: number) {
  if (from === stop) return to;
  const stored = stop - from - 1, extra = stored < 60 ? 0 : (39 - Math.clz32(stored)) >> 3;
  out[to++] = (extra ? 59 + extra : stored) << 2;
  for (let i = 0; i < extra; i++) out[to++] = stored >> 8 * i;
  copyLiterals(input, from, stop - from, out, to);
  return to + stop - from;
}

function writeCopies(distance: number, length: number, out: Uint8Array, to: number): number {
  while (length >= 12 || (length > 0 && distance >= 2048)) {
    // A copy holds 64 bytes at most, and the short form needs 4 or more.
    const part = length <= 64 ? length : Math.min(64, length - 4);
    out[to++] = (part - 1) << 2 | COPY_2;
    out[to++] = distance;
    out[to++] = distance >> 8;
    length -= part;
  }
  if (length === 0) return to;
  out[to] = (distance >> 8) << 5 | (length - 4) << 2 | COPY_1;
  out[to + 1] = distance;
  return to + 2;
}

/** Returns the compressed size. */
export function compressSnappy(input: Uint8Array, out: Uint8Array): number {
  need(out.length >= compressedBound(input.length));
  const matcher = new Matcher(input, 1);
  let from = 0, to = 0, size = input.length;
  for (; size >= 128; size >>= 7) out[to++] = size | 128;
  out[to++] = size;
  for (; matcher.next(); from = matcher.stop) {
    to = writeLiterals(input, from, matcher.start, out, to);
    to = writeCopies(matcher.distance, matcher.stop - matcher.start, out, to);
  }
  return writeLiterals(input, from, input.length, out, to);
}

function littleEndian(input: Uint8Array, at: number, size: number): number {
  if (at + size > input.length) fail("Malformed");
  let value = 0;
  for (let i = 0; i < size; i++) value |= input[at + i] << 8 * i;
  return value >>> 0;
}

/** Fills `out`, which must have the size that the input states. */
export function decompressSnappy(input: Uint8Array, out: Uint8Array): void {
  let at = 0, to = 0, size = 0;
  do {
    if (at === 5) fail("Malformed");
    size += (littleEndian(input, at, 1) & 127) * 128 ** at;
  } while (input[at++] >= 128);
  if (size !== out.length) fail("Malformed");
  while (at < input.length) {
    const tag = input[at++], kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind === LITERAL) {
      if (length > 60) {
        const extra = length - 60;
        length = littleEndian(input, at, extra) + 1;
        at += extra;
      }
      copyLiterals(input, at, length, out, to);
      at += length;
    } else {
      const extra = 1 << (kind - 1);
      let distance = littleEndian(input, at, extra);
      at += extra;
      if (kind === COPY_1) {
        length = (tag >> 2 & 7) + 4;
        distance |= (tag >> 5) << 8;
      }
      copyMatch(out, to, distance, length);
    }
    to += length;
  }
  if (to !== out.length) fail("Malformed");
}
