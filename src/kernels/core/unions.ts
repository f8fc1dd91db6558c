import { fail, need } from "../status.ts";

/** Marks the rows that have one tag. Returns their number. */
export function tagMask(tags: Int8Array, tag: number, out: Uint8Array): number {
  need(tags.length === out.length);
  let count = 0;
  for (let i = 0; i < out.length; i++) count += out[i] = +(tags[i] === tag);
  return count;
}

/** Numbers the rows of each tag from 0: the index of a union whose members are packed. */
export function unionIndex(tags: Int8Array, out: Int32Array): void {
  need(tags.length === out.length);
  const counts = new Int32Array(128);
  for (let i = 0; i < out.length; i++) {
    if (tags[i] < 0) fail("BadIndex");
    out[i] = counts[tags[i]]++;
  }
}

/** Gives the rows in `rows` one tag, and the items from `first` on in that member. */
export function placeMember(
  rows: Int32Array,
  tag: number,
  first: number,
  outTags: Int8Array,
  outIndex: Int32Array,
): void {
  need(outTags.length === outIndex.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row < 0 || row >= outTags.length) fail("BadIndex");
    outTags[row] = tag;
    outIndex[row] = first + i;
  }
}
