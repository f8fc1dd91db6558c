// Finding equal keys by hashing. A key is named by the first row of its list that has it, so no
// result depends on the seed, whose one purpose is that nobody can prepare keys that collide.
import { lengthOf } from "../core/lists.ts";
import { wordsOf } from "../core/words.ts";
import { need } from "../status.ts";

/** Whether the key in `row` is the same as `other`, a key or a probe whose word is the same. */
type Confirm = (row: number, other: number, isProbe: boolean) => boolean;

function hash(low: number, high: number, seed: number): number {
  const mixed = Math.imul(low ^ seed, 0x9e3779b1);
  const both = Math.imul(mixed ^ (mixed >>> 15) ^ high, 0x85ebca6b) + seed | 0;
  return Math.imul(both ^ (both >>> 13), 0xc2b2ae35);
}

function match(
  keys: Int32Array,
  offsets: Int32Array,
  probes: Int32Array,
  probeOffsets: Int32Array,
  seed: number,
  firsts: Int32Array,
  matches: Int32Array,
  confirm?: Confirm,
): number {
  need(offsets.length > 0 && probeOffsets.length === offsets.length);
  // A slot holds a row plus one. Rows only rise, so what earlier lists left counts as empty.
  let table = new Int32Array(0), count = 0;
  for (let list = 1; list < offsets.length; list++) {
    const start = offsets[list - 1], length = lengthOf(start, offsets[list], firsts.length);
    const from = probeOffsets[list - 1], to = probeOffsets[list];
    lengthOf(from, to, matches.length);
    const shift = Math.max(1, Math.clz32(length | 1) - 1), mask = -1 >>> shift;
    if (table.length <= mask) table = new Int32Array(mask + 1);
    for (let pass = 0; pass < 2; pass++) {
      const isProbe = pass === 1, words = isProbe ? probes : keys;
      for (let i = isProbe ? from : start, stop = isProbe ? to : start + length; i < stop; i++) {
        const low = words[2 * i], high = words[2 * i + 1];
        let slot = hash(low, high, seed) >>> shift, row = length === 0 ? -1 : table[slot] - 1;
        for (; row >= 0 && row >= start; row = table[slot = (slot + 1) & mask] - 1) {
          if (keys[2 * row] !== low || keys[2 * row + 1] !== high) continue;
          if (confirm === undefined || confirm(row, i, isProbe)) break;
        }
        if (isProbe) matches[i] = row < start ? -1 : row;
        else if (row >= start) firsts[i] = row;
        else table[slot] = (firsts[i] = i) + 1, count++;
      }
    }
  }
  return count;
}

/**
 * For each key, the first row of its list with that key; and for each probe, the first such row in
 * the list of the same number, or -1. Returns how many rows are the first with their key.
 */
export function matchWords(
  keys: BigInt64Array,
  offsets: Int32Array,
  probes: BigInt64Array,
  probeOffsets: Int32Array,
  seed: number,
  firsts: Int32Array,
  matches: Int32Array,
): number {
  need(keys.length === firsts.length && probes.length === matches.length);
  return match(wordsOf(keys), offsets, wordsOf(probes), probeOffsets, seed, firsts, matches);
}

/** A word for each string: its hash and its length. */
function hashStrings(bytes: Uint8Array, starts: Int32Array, stops: Int32Array, seed: number) {
  const words = new Int32Array(2 * starts.length);
  for (let row = 0; row < starts.length; row++) {
    words[2 * row + 1] = lengthOf(starts[row], stops[row], bytes.length);
    let state = seed | 0;
    for (let i = starts[row], stop = stops[row]; i < stop; i++) {
      state = Math.imul(state ^ bytes[i], 0x9e3779b1);
      state ^= state >>> 15;
    }
    words[2 * row] = state;
  }
  return words;
}

/** The same as `matchWords`, for strings. */
export function matchStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  offsets: Int32Array,
  probeBytes: Uint8Array,
  probeStarts: Int32Array,
  probeStops: Int32Array,
  probeOffsets: Int32Array,
  seed: number,
  firsts: Int32Array,
  matches: Int32Array,
): number {
  need(starts.length === firsts.length && stops.length === firsts.length);
  need(probeStarts.length === matches.length && probeStops.length === matches.length);
  const keys = hashStrings(bytes, starts, stops, seed);
  const probes = hashStrings(probeBytes, probeStarts, probeStops, seed);
  return match(
    keys,
    offsets,
    probes,
    probeOffsets,
    seed,
    firsts,
    matches,
    (row, other, isProbe) => {
      const theirs = isProbe ? probeBytes : bytes;
      let k = (isProbe ? probeStarts : starts)[other];
      for (let i = starts[row]; i < stops[row]; i++) if (bytes[i] !== theirs[k++]) return false;
      return true;
    },
  );
}
