// Kernels that look characters up in the tables of `unicode.ts`.
import { need } from "../status.ts";
import { CASE, CASED, CLASS_SIZE, TEST, TRAIT } from "./characters.ts";
import { checkRows, Writer } from "./rows.ts";
import { decode, encodedWidth, pointOf, widthOf } from "./utf8.ts";

function classAt(classes: Uint8Array, point: number): number {
  return point < classes.length ? CLASS_SIZE * classes[point] : 0;
}

/** Whether each string passes one of `TEST`. */
export function testCharacters(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  isUtf8: boolean,
  classes: Uint8Array,
  details: Int32Array,
  test: number,
  wanted: number,
  out: Uint8Array,
): void {
  need(details.length === 256 * CLASS_SIZE);
  checkRows(bytes, starts, stops, out.length);
  const onlyCased = test === TEST.cased || test === TEST.title;
  for (let row = 0; row < out.length; row++) {
    let passes = test === TEST.all, inWord = false;
    for (let at = starts[row], stop = stops[row]; at < stop;) {
      const character = decode(bytes, at, stop, isUtf8);
      const traits = details[classAt(classes, pointOf(character))];
      at += widthOf(character);
      if (onlyCased && (traits & CASED) === 0) {
        inWord = false;
        continue;
      }
      passes = test === TEST.title
        ? ((traits & TRAIT.lower) !== 0) === inWord
        : (traits & wanted) !== 0;
      if (!passes) break;
      inWord = true;
    }
    out[row] = +passes;
  }
}

/** What to add to a code point of the class at `found`. `raises` is for capitalize and title. */
function distanceOf(details: Int32Array, found: number, change: number, raises: boolean): number {
  if (change === CASE.swapcase) {
    if (details[found] & TRAIT.title) return 0;
    raises = (details[found] & TRAIT.lower) !== 0;
  } else if (change < CASE.swapcase) raises = change === CASE.upper;
  return details[found + (raises ? 1 : 2)];
}

/** Applies one of `CASE`, a character at a time. Returns the size; see `Writer`. */
export function changeCase(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  isUtf8: boolean,
  classes: Uint8Array,
  details: Int32Array,
  change: number,
  offsets: Int32Array,
  out: Uint8Array,
): number {
  need(details.length === 256 * CLASS_SIZE);
  checkRows(bytes, starts, stops, offsets.length - 1);
  const writer = new Writer(offsets, out);
  // What each ASCII byte becomes, where a word goes on and where one can start.
  const ascii = new Uint8Array(256).map((_, i) =>
    (i & 127) + distanceOf(details, classAt(classes, i & 127), change, i >= 128)
  );
  for (let row = 0; row < starts.length; row++) {
    let raises = true;
    for (let at = starts[row], stop = stops[row]; at < stop;) {
      if (writer.size + stop - at <= out.length) {
        let to = writer.size, half = +raises << 7;
        for (let byte; at < stop && (byte = bytes[at]) < 0x80; at++) {
          out[to++] = ascii[half | byte];
          half = change === CASE.title ? +(((byte | 32) - 97) >>> 0 >= 26) << 7 : 0;
        }
        writer.size = to;
        raises = half !== 0;
        if (at === stop) break;
      }
      const character = decode(bytes, at, stop, isUtf8),
        found = classAt(classes, pointOf(character));
      const distance = distanceOf(details, found, change, raises);
      if (distance === 0) writer.copy(bytes, at, at + widthOf(character));
      else writer.encode(pointOf(character) + distance);
      at += widthOf(character);
      raises = change === CASE.title && (details[found] & CASED) === 0;
    }
    writer.endRow(row);
  }
  return writer.size;
}

const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** Changes ASCII four bytes at a time, until a word has another byte. Returns where that is. */
function changeWords(
  from: DataView,
  to: DataView,
  start: number,
  stop: number,
  change: number,
): number {
  const fold = change === CASE.swapcase ? 32 * EACH_BYTE : 0, a = change === CASE.lower ? 65 : 97;
  // Adding these sets the high bit of each byte from the first letter on, and past the last.
  const fromFirst = Math.imul(128 - a, EACH_BYTE), pastLast = Math.imul(128 - a - 26, EACH_BYTE);
  let at = start;
  for (let word; at + 4 <= stop && ((word = from.getInt32(at, true)) & HIGH_BITS) === 0; at += 4) {
    const letters = ((word | fold) + fromFirst) & ~((word | fold) + pastLast) & HIGH_BITS;
    to.setInt32(at, word ^ letters >>> 2, true);
  }
  return at;
}

/**
 * Applies upper, lower or swapcase to strings that lie end to end, as if they were one. Returns 1,
 * or gives up with 0 if a character would change its width or a string begins inside one.
 */
export function changePackedCase(
  bytes: Uint8Array,
  offsets: Int32Array,
  isUtf8: boolean,
  classes: Uint8Array,
  details: Int32Array,
  change: number,
  out: Uint8Array,
): number {
  need(details.length === 256 * CLASS_SIZE && out.length === bytes.length);
  checkRows(bytes, offsets.subarray(0, -1), offsets.subarray(1), offsets.length - 1);
  const [from, to] = [bytes, out].map((data) =>
    new DataView(data.buffer, data.byteOffset, data.length)
  );
  const writer = new Writer(new Int32Array(1), out), stop = offsets[offsets.length - 1];
  let hasWide = false;
  for (let at = offsets[0]; (at = changeWords(from, to, at, stop, change)) < stop;) {
    do {
      const character = decode(bytes, at, stop, isUtf8), point = pointOf(character);
      const changed = point + distanceOf(details, classAt(classes, point), change, false);
      hasWide ||= point >= 0x80;
      if (widthOf(character) === 1) out[at] = changed;
      else if (encodedWidth(changed) !== widthOf(character)) return 0;
      else writer.size = at, writer.encode(changed);
      at += widthOf(character);
    } while (at < stop && (at + 4 > stop || (from.getInt32(at, true) & HIGH_BITS) !== 0));
  }
  if (!hasWide || !isUtf8) return 1;
  for (let row = 0; row < offsets.length - 1; row++) {
    if (offsets[row] < stop && (bytes[offsets[row]] & 0xc0) === 0x80) return 0;
  }
  return 1;
}
