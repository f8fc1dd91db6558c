// What the kernels of strings share: checking their rows, and writing text of unknown size.
import { MAX_INDEX } from "../../base/limits.ts";
import { firstBadList } from "../core/lists.ts";
import { fail, need } from "../status.ts";
import { encodedWidth } from "./utf8.ts";

/** Checks that there are `count` strings, all within their bytes. */
export function checkRows(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  count: number,
): void {
  need(starts.length === count);
  if (firstBadList(starts, stops, bytes.length) < count) fail("BadOffsets");
}

/** Checks strings of which there is one for all rows, or one for each. Returns 0 or 1 for those. */
export function checkRepeatable(
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  count: number,
): number {
  checkRows(bytes, starts, stops, starts.length === 1 ? 1 : count);
  return +(starts.length !== 1);
}

/** Sets a 64-bit integer through a view of its halves, which makes no bigint. */
export function setInt64(halves: Int32Array, row: number, value: number): void {
  halves[2 * row] = value;
  halves[2 * row + 1] = Math.floor(value / 2 ** 32);
}

/**
 * Writes strings end to end. What does not fit is only counted, so a kernel that returns `size`
 * tells its caller how much room a second call needs.
 */
export class Writer {
  size = 0;

  constructor(private readonly offsets: Int32Array, private readonly out: Uint8Array) {
    need(offsets.length > 0);
    offsets[0] = 0;
  }

  copy(source: Uint8Array, start: number, stop: number): void {
    const { out } = this;
    let to = this.size;
    if ((this.size += stop - start) > out.length) return;
    if (stop - start > 64) out.set(source.subarray(start, stop), to);
    else for (let at = start; at < stop; at++) out[to++] = source[at];
  }

  repeat(source: Uint8Array, start: number, stop: number, times: number): void {
    const { out, size: first } = this, end = first + (stop - start) * times;
    if (end > first && end <= out.length) {
      this.copy(source, start, stop);
      if (end - first <= 64) {
        for (let at = this.size; at < end; at++) out[at] = out[at - stop + start];
      } else {for (let at = this.size; at < end; at += at - first) {
          out.copyWithin(at, first, Math.min(at, first + end - at));
        }}
    }
    this.size = end;
  }

  encode(point: number): void {
    const { out, size: at } = this, width = encodedWidth(point);
    if ((this.size += width) > out.length) return;
    for (let i = width - 1; i > 0; i--, point >>= 6) out[at + i] = 0x80 | point & 0x3f;
    out[at] = width === 1 ? point : 0xf00 >> width | point;
  }

  endRow(row: number): void {
    if (this.size > MAX_INDEX) fail("TooLarge");
    this.offsets[row + 1] = this.size;
  }
}
