// Decompression with `node:zlib`, and the checks that it leaves out.
import { viewAs } from "../../base/dtype.ts";
import { FormatError } from "../../base/errors.ts";
import { zlibCall, type ZlibCodec } from "../../kernels/codecs/node_zlib.ts";
import { joinBytes } from "../chunks.ts";

/** `unzipSync` also reads the zlib streams that some writers store as gzip. */
const CALLS = { zstd: "zstdDecompressSync", gzip: "unzipSync", brotli: "brotliDecompressSync" };
const MIN_CHUNK = 64, LATER_CHUNK = 2 ** 12;

/** Truncated zstd or brotli gives a short result and no error, so the caller checks the length. */
export function zlibDecompress(codec: ZlibCodec, input: Uint8Array, size: number): Uint8Array {
  const call = zlibCall(codec, CALLS[codec]), parts: Uint8Array[] = [];
  // One chunk for the whole result, unless the input is so short that its size is in doubt.
  let chunkSize = Math.min(size, 1024 * input.length) + MIN_CHUNK, left = size;
  try {
    // A call stops after one zstd frame.
    do {
      const options = { info: true, chunkSize, maxOutputLength: Math.max(1, left) };
      const { buffer, engine } = call(input, options);
      parts.push(viewAs(Uint8Array, buffer));
      left -= buffer.length;
      input = input.subarray(engine.bytesWritten || input.length);
      chunkSize = LATER_CHUNK;
    } while (codec === "zstd" && input.length > 0 && left >= 0);
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    const isLong = code === "ERR_BUFFER_TOO_LARGE";
    throw new FormatError(isLong ? `it holds more than the ${size} bytes stated` : message);
  }
  const out = joinBytes(parts);
  return out.byteOffset % 8 === 0 ? out : out.slice();
}
