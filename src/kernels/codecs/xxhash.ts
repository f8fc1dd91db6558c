const PRIME_1 = 0x9e3779b1 | 0, PRIME_2 = 0x85ebca77 | 0, PRIME_3 = 0xc2b2ae3d | 0;
const PRIME_4 = 0x27d4eb2f, PRIME_5 = 0x165667b1;

function rotate(word: number, bits: number): number {
  return word << bits | word >>> (32 - bits);
}

function round(lane: number, word: number): number {
  return Math.imul(rotate(lane + Math.imul(word, PRIME_2) | 0, 13), PRIME_1);
}

/** XXH32 with a seed of 0: the checksum of LZ4 frames. */
export function xxhash32(input: Uint8Array): number {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  let a = PRIME_1 + PRIME_2 | 0, b = PRIME_2, c = 0, d = -PRIME_1 | 0, at = 0;
  for (; at + 16 <= input.length; at += 16) {
    a = round(a, view.getInt32(at, true));
    b = round(b, view.getInt32(at + 4, true));
    c = round(c, view.getInt32(at + 8, true));
    d = round(d, view.getInt32(at + 12, true));
  }
  const lanes = at === 0 ? PRIME_5 : rotate(a, 1) + rotate(b, 7) + rotate(c, 12) + rotate(d, 18);
  let hash = lanes + input.length | 0;
  for (; at + 4 <= input.length; at += 4) {
    hash = Math.imul(rotate(hash + Math.imul(view.getInt32(at, true), PRIME_3) | 0, 17), PRIME_4);
  }
  for (; at < input.length; at++) {
    hash = Math.imul(rotate(hash + Math.imul(input[at], PRIME_5) | 0, 11), PRIME_1);
  }
  hash = Math.imul(hash ^ hash >>> 15, PRIME_2);
  hash = Math.imul(hash ^ hash >>> 13, PRIME_3);
  return (hash ^ hash >>> 16) >>> 0;
}
