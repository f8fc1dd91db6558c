// Pieces that were compressed apart, and so decompress in parallel in the native set.
import { decompressLz4 } from "../codecs/lz4.ts";
import { decompressSnappy } from "../codecs/snappy.ts";
import { lengthOf } from "../core/lists.ts";
import { fail, need } from "../status.ts";
import { PIECE_CODECS } from "./piece_codecs.ts";

type Zstd = (input: Uint8Array, options: object) => {
  buffer: Uint8Array;
  engine: { bytesWritten: number };
};

/** `node:zlib` reads one frame a call. Returns how much of `out` the frames fill. */
function decompressZstd(input: Uint8Array, out: Uint8Array): number {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  const readFrame = zlib?.zstdDecompressSync as unknown as Zstd ?? fail("Unsupported");
  let at = 0;
  try {
    while (input.length > 0) {
      const left = out.length - at + 64, chunkSize = at === 0 ? left : 2 ** 12;
      const { buffer, engine } = readFrame(input, { info: true, chunkSize, maxOutputLength: left });
      out.set(buffer, at);
      at += buffer.length;
      input = input.subarray(engine.bytesWritten || input.length);
    }
  } catch {
    fail("Malformed");
  }
  return at;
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
