// Kernels that find equal strings by hashing. The seed keeps anyone from preparing strings that
// collide, and has no effect on a result. `matchStrings` could serve, but takes up to twice as long
// on strings that repeat.
import { need } from "../status.ts";
import { checkRows } from "./rows.ts";

function hashOf(bytes: Uint8Array, start: number, stop: number, seed: number): number {
  let hash = seed ^ (stop - start), at = start;
  for (; at + 2 <= stop; at += 2) {
    hash = Math.imul(hash ^ (bytes[at] | bytes[at + 1] << 8), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(at < stop ? hash ^ bytes[at] : hash, 0x85ebca6b);
  return hash ^ hash >>> 16;
}

/** The first row that has each string. An entry is a hash and a row plus one; 0 is free. */
class Dictionary {
  private entries = new Int32Array(32);
  private count = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly starts: Int32Array,
    private readonly stops: Int32Array,
    private readonly seed: number,
  ) {}

  /** The entry that has the string, or the free one that would. */
  private entryOf(text: Uint8Array, start: number, stop: number, hash: number): number {
    const { entries, bytes, starts, stops } = this, mask = entries.length - 2;
    for (let entry = hash << 1 & mask;; entry = (entry + 2) & mask) {
      const row = entries[entry + 1] - 1;
      if (row < 0) return entry;
      if (entries[entry] !== hash || stops[row] - starts[row] !== stop - start) continue;
      let at = start;
      for (let own = starts[row]; at < stop && text[at] === bytes[own]; own++) at++;
      if (at === stop) return entry;
    }
  }

  find(text: Uint8Array, start: number, stop: number): number {
    const hash = hashOf(text, start, stop, this.seed);
    return this.entries[this.entryOf(text, start, stop, hash) + 1] - 1;
  }

  /** Returns the first row with this row's string. */
  add(row: number): number {
    const { entries, bytes } = this, start = this.starts[row], stop = this.stops[row];
    const hash = hashOf(bytes, start, stop, this.seed);
    const entry = this.entryOf(bytes, start, stop, hash);
    if (entries[entry + 1] > 0) return entries[entry + 1] - 1;
    entries[entry] = hash;
    entries[entry + 1] = row + 1;
    if (4 * ++this.count > entries.length) this.grow();
    return row;
  }

  private grow(): void {
    const old = this.entries, entries = this.entries = new Int32Array(2 * old.length);
    const mask = entries.length - 2;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      let entry = old[i] << 1 & mask;
      while (entries[entry + 1] !== 0) entry = (entry + 2) & mask;
      entries[entry] = old[i];
      entries[entry + 1] = old[i + 1];
    }
  }
}

/** Numbers the distinct strings as they appear, notes each one's first row, and counts them. */
export function encodeStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  seed: number,
  codes: Int32Array,
  firstRows: Int32Array,
): number {
  need(firstRows.length === codes.length);
  checkRows(bytes, starts, stops, codes.length);
  const dictionary = new Dictionary(bytes, starts, stops, seed);
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const first = dictionary.add(row);
    if (first === row) firstRows[count] = row;
    codes[row] = first === row ? count++ : codes[first];
  }
  return count;
}

/** The first place of each string among the values, or -1. */
export function lookUpStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  values: Uint8Array,
  valueStarts: Int32Array,
  valueStops: Int32Array,
  seed: number,
  out: Int32Array,
): void {
  checkRows(bytes, starts, stops, out.length);
  checkRows(values, valueStarts, valueStops, valueStarts.length);
  const dictionary = new Dictionary(values, valueStarts, valueStops, seed);
  for (let row = 0; row < valueStarts.length; row++) dictionary.add(row);
  for (let row = 0; row < out.length; row++) {
    out[row] = dictionary.find(bytes, starts[row], stops[row]);
  }
}
