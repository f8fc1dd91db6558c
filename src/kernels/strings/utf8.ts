// Characters in bytes. A byte that is in no valid UTF-8 sequence is a character of its own, and so
// is every byte of a bytestring.

/** Such a byte, if it is not ASCII, has this plus its value as a code point: a lone surrogate. */
export const STRAY = 0xdc00;

/** The character at `at`, which is before `stop`. Read it with `pointOf` and `widthOf`. */
export function decode(bytes: Uint8Array, at: number, stop: number, isUtf8: boolean): number {
  const lead = bytes[at];
  return lead < 0x80 ? lead << 3 | 1 : decodeWide(bytes, at, isUtf8 ? stop : at);
}

function decodeWide(bytes: Uint8Array, at: number, stop: number): number {
  const lead = bytes[at], stray = (STRAY + lead) << 3 | 1;
  const width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || at + width > stop) return stray;
  let point = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return stray;
    point = point << 6 | bytes[at + i] & 0x3f;
  }
  const isValid = encodedWidth(point) === width && point <= 0x10ffff && point >> 11 !== 0x1b;
  return isValid ? point << 3 | width : stray;
}

/** The character that ends at `at`, which is after `start`. */
export function decodeBefore(
  bytes: Uint8Array,
  start: number,
  at: number,
  isUtf8: boolean,
): number {
  let lead = at - 1;
  while (lead > start && at - lead < 4 && (bytes[lead] & 0xc0) === 0x80) lead--;
  const character = decode(bytes, lead, at, isUtf8);
  return lead + widthOf(character) === at ? character : decode(bytes, at - 1, at, false);
}

export function pointOf(character: number): number {
  return character >> 3;
}

export function widthOf(character: number): number {
  return character & 7;
}

export function encodedWidth(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

export function characterCount(
  bytes: Uint8Array,
  start: number,
  stop: number,
  isUtf8: boolean,
): number {
  if (!isUtf8) return stop - start;
  let count = stop - start;
  for (let at = start; at < stop; at++) {
    if (bytes[at] >= 0xc2) count -= widthOf(decodeWide(bytes, at, stop)) - 1;
  }
  return count;
}

export function codePoints(bytes: Uint8Array, isUtf8: boolean): number[] {
  const points = [];
  for (let at = 0, character; at < bytes.length; at += widthOf(character)) {
    points.push(pointOf(character = decode(bytes, at, bytes.length, isUtf8)));
  }
  return points;
}
