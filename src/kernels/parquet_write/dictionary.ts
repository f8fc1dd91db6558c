import { lengthOf } from "../core/lists.ts";
import { need } from "../status.ts";

function hashOf(view: DataView, at: number, stop: number): number {
  let hash = stop - at;
  while (at < stop) {
    const isWord = at + 4 <= stop;
    hash = Math.imul(hash ^ (isWord ? view.getInt32(at, true) : view.getUint8(at)), 0x9e3779b1);
    hash = Math.imul(hash ^ hash >>> 15, 0x85ebca77);
    at += isWord ? 4 : 1;
  }
  return hash ^ hash >>> 16;
}

function isSame(view: DataView, a: number, b: number, length: number): boolean {
  let i = 0;
  while (i + 4 <= length && view.getInt32(a + i, true) === view.getInt32(b + i, true)) i += 4;
  while (i < length && view.getUint8(a + i) === view.getUint8(b + i)) i++;
  return i === length;
}

/**
 * Numbers values by their bytes, in order of first appearance, and returns how many differ. They
 * lie between `offsets`, or have `width` bytes each if that is not 0. `firsts` gets the position of
 * each distinct value. `table` is zeroed scratch, whose length is a power of two above the count.
 */
export function buildDictionary(
  bytes: Uint8Array,
  offsets: Int32Array,
  width: number,
  table: Int32Array,
  indexes: Int32Array,
  firsts: Int32Array,
): number {
  const count = indexes.length, mask = table.length - 1;
  need(firsts.length === count && table.length > count && (table.length & mask) === 0);
  need(width > 0 ? bytes.length === count * width : offsets.length === count + 1);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const start = width > 0 ? i * width : offsets[i];
    const length = width || lengthOf(start, offsets[i + 1], bytes.length);
    let slot = hashOf(view, start, start + length) & mask;
    for (; table[slot] !== 0; slot = (slot + 1) & mask) {
      const other = firsts[table[slot] - 1];
      if (width === 0 && offsets[other + 1] - offsets[other] !== length) continue;
      if (isSame(view, start, width > 0 ? other * width : offsets[other], length)) break;
    }
    if (table[slot] === 0) {
      firsts[distinct] = i;
      table[slot] = ++distinct;
    }
    indexes[i] = table[slot] - 1;
  }
  return distinct;
}
