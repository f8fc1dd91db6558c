// Kernels that look characters up in the tables of `unicode.ts`.
import { need } from "../status.ts";
import { CASE, CASED, CLASS_SIZE, TEST, TRAIT } from "./characters.ts";
import { checkRows, Writer } from "./rows.ts";
import { decode, pointOf, widthOf } from "./utf8.ts";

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

/** Copies ASCII until there is another byte, and flips the case of some letters. Returns its end. */
function flipAscii(
  bytes: Uint8Array,
  start: number,
  stop: number,
  change: number,
  out: Uint8Array,
  to: number,
): number {
  const fold = change === CASE.swapcase ? 32 : 0;
  const first = change === CASE.upper || change === CASE.swapcase ? 97 : 65;
  let at = start;
  for (let byte; at < stop && (byte = bytes[at]) < 0x80; at++) {
    const letter = (byte | fold) - first;
    out[to++] = byte ^ (~letter & (letter - 26)) >> 31 & 32;
  }
  return at;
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
  for (let row = 0; row < starts.length; row++) {
    const start = starts[row], stop = stops[row];
    let inWord = false;
    for (let at = start; at < stop;) {
      const isUniform = change < CASE.capitalize || (change === CASE.capitalize && at > start);
      if (isUniform && writer.size + stop - at <= out.length) {
        const end = flipAscii(bytes, at, stop, change, out, writer.size);
        writer.size += end - at;
        if ((at = end) === stop) break;
      }
      const character = decode(bytes, at, stop, isUtf8), point = pointOf(character);
      const found = classAt(classes, point), traits = details[found];
      let raises = change === CASE.upper;
      if (change === CASE.swapcase) raises = (traits & TRAIT.lower) !== 0;
      else if (change === CASE.capitalize) raises = at === start;
      else if (change === CASE.title) raises = !inWord;
      const stays = change === CASE.swapcase && (traits & TRAIT.title) !== 0;
      const distance = stays ? 0 : details[found + (raises ? 1 : 2)];
      if (distance === 0) writer.copy(bytes, at, at + widthOf(character));
      else writer.encode(point + distance);
      at += widthOf(character);
      inWord = (traits & CASED) !== 0;
    }
    writer.endRow(row);
  }
  return writer.size;
}
