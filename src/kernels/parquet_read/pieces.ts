// Pieces that were compressed apart, and so decompress in parallel in the native set.
import { FormatError } from "../../base/errors.ts";
import { decompressLz4 } from "../codecs/lz4.ts";
import { zlibDecompress } from "../codecs/node_zlib.ts";
import { decompressSnappy } from "../codecs/snappy.ts";
import { lengthOf } from "../core/lists.ts";
import { fail, need } from "../status.ts";
import { PIECE_CODECS } from "./piece_codecs.ts";

/** Returns how much of `out` the frames fill. */
function decompressZstd(input: Uint8Array, out: Uint8Array): number {
  try {
    const parts = zlibDecompress("zstd", input, out.length);
    return parts.reduce((at, part) => (out.set(part, at), at + part.length), 0);
  } catch (error) {
    if (error instanceof FormatError) fail("Malformed");
    throw error;
  }
}

/** Decompresses `bytes[starts[i]:stops[i]]` to exactly `out[offsets[i]:offsets[i + 1]]`. */
export function decompressPieces(
  codec: number,
  bytes: Uint8Array,
  starts: Int32Array,
  stops: Int32Array,
  offsets: Int32Array,
  out: Uint8Array,
): void {
  const name = PIECE_CODECS[codec] ?? fail("Unsupported");
  need(starts.length === stops.length && offsets.length === starts.length + 1);
  for (let i = 0; i < starts.length; i++) {
    const stored = lengthOf(starts[i], stops[i], bytes.length);
    const size = lengthOf(offsets[i], offsets[i + 1], out.length);
    if (stored === 0 && size === 0) continue;
    const from = bytes.subarray(starts[i], stops[i]), to = out.subarray(offsets[i], offsets[i + 1]);
    if (name === "snappy") decompressSnappy(from, to);
    else if (size !== (name === "zstd" ? decompressZstd(from, to) : decompressLz4(from, 0, to))) {
      fail("Malformed");
    }
  }
}
