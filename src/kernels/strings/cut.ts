// Kernels that measure strings, or find a part of each without copying it.
import { viewAs } from "../../base/dtype.ts";
import { need } from "../status.ts";
import { checkRows, setInt64 } from "./rows.ts";
import { characterCount, decode, decodeBefore, pointOf, widthOf } from "./utf8.ts";

export function countCharacters(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  isUtf8: boolean,
  out: BigInt64Array,
): void {
  checkRows(bytes, starts, stops, out.length);
  const halves = viewAs(Int32Array, out);
  for (let row = 0; row < out.length; row++) {
    setInt64(halves, row, characterCount(bytes, starts[row], stops[row], isUtf8));
  }
}

/** Leaves out, at either end, the characters whose code points have a true byte in `members`. */
export function trimStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  isUtf8: boolean,
  members: Uint8Array,
  left: boolean,
  right: boolean,
  outStarts: Int32Array,
  outStops: Int32Array,
): void {
  need(outStarts.length === outStops.length);
  checkRows(bytes, starts, stops, outStarts.length);
  const isMember = (character: number) =>
    pointOf(character) < members.length && members[pointOf(character)] !== 0;
  for (let row = 0; row < starts.length; row++) {
    let start = starts[row], stop = stops[row], character;
    while (left && start < stop && isMember(character = decode(bytes, start, stop, isUtf8))) {
      start += widthOf(character);
    }
    while (
      right && start < stop && isMember(character = decodeBefore(bytes, start, stop, isUtf8))
    ) {
      stop -= widthOf(character);
    }
    outStarts[row] = start;
    outStops[row] = stop;
  }
}

/** Where the character at `position` starts. A negative one counts from the end. */
function locate(bytes: Uint8Array, start: number, stop: number, isUtf8: boolean, position: number) {
  if (Math.abs(position) >= stop - start) return position < 0 ? start : stop;
  let at = position < 0 ? stop : start;
  if (!isUtf8) return at + position;
  for (; position > 0 && at < stop; position--) at += widthOf(decode(bytes, at, stop, true));
  for (; position < 0 && at > start; position++) {
    at -= widthOf(decodeBefore(bytes, start, at, true));
  }
  return at;
}

/** The characters from `first` up to `last`. Where that is none, the empty part is at `first`. */
export function sliceStrings(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  isUtf8: boolean,
  first: number,
  last: number,
  outStarts: Int32Array,
  outStops: Int32Array,
): void {
  need(outStarts.length === outStops.length);
  checkRows(bytes, starts, stops, outStarts.length);
  for (let row = 0; row < starts.length; row++) {
    const start = locate(bytes, starts[row], stops[row], isUtf8, first);
    outStops[row] = Math.max(start, locate(bytes, starts[row], stops[row], isUtf8, last));
    outStarts[row] = start;
  }
}
