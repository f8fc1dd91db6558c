// The LZ4 block format.
import { fail, need } from "../status.ts";
import { compressedBound, copyLiterals, copyMatch, Matcher } from "./matches.ts";

/** Writes the part of a length that its four bits of the token cannot hold. */
function writeExcess(length: number, out: Uint8Array, to: number): number {
  if (length < 15) return to;
  for (length -= 15; length >= 255; length -= 255) out[to++] = 255;
  out[to] = length;
  return to + 1;
}

/** Returns the size of the block. More `attempts` at each match give a smaller one. */
export function compressLz4(input: Uint8Array, attempts: number, out: Uint8Array): number {
  need(out.length >= compressedBound(input.length));
  const matcher = new Matcher(input, attempts);
  for (let from = 0, to = 0;; from = matcher.stop) {
    const found = matcher.next();
    const literals = (found ? matcher.start : input.length) - from;
    const length = found ? matcher.stop - matcher.start - 4 : 0;
    out[to] = Math.min(literals, 15) << 4 | Math.min(length, 15);
    to = writeExcess(literals, out, to + 1);
    copyLiterals(input, from, literals, out, to);
    to += literals;
    if (!found) return to;
    out[to] = matcher.distance;
    out[to + 1] = matcher.distance >> 8;
    to = writeExcess(length, out, to + 2);
  }
}

/** Writes from `out[to]` on, and returns where it stopped. A match may reach before `to`. */
export function decompressLz4(input: Uint8Array, to: number, out: Uint8Array): number {
  need(to <= out.length);
  for (let at = 0; at < input.length;) {
    const token = input[at++];
    let literals = token >> 4, length = token & 15;
    for (let more = literals === 15; more; more = input[at++] === 255) {
      if (at >= input.length) fail("Malformed");
      literals += input[at];
    }
    copyLiterals(input, at, literals, out, to);
    at += literals;
    to += literals;
    if (at === input.length) return to;
    if (at + 2 > input.length) break;
    const distance = input[at] | input[at + 1] << 8;
    at += 2;
    for (let more = length === 15; more; more = input[at++] === 255) {
      if (at >= input.length) fail("Malformed");
      length += input[at];
    }
    copyMatch(out, to, distance, length + 4);
    to += length + 4;
  }
  return fail("Malformed");
}
