// The runtime's own zstd, gzip and brotli.
import { viewAs } from "../../base/dtype.ts";
import { AwkwardValueError } from "../../base/errors.ts";

export type ZlibCodec = "zstd" | "gzip" | "brotli";

/** What a call gives with the option `info`. The engine's count is of the input that it took. */
interface Outcome {
  buffer: Uint8Array;
  engine: { bytesWritten: number };
}

type Call = (input: Uint8Array, options: object) => Outcome;

const COMPRESSORS = { zstd: "zstdCompressSync", gzip: "gzipSync", brotli: "brotliCompressSync" };
const ZSTD_LEVEL = 100, BROTLI_QUALITY = 1;

/** A function of `node:zlib`. The module is slow to load, so it waits for its first use. */
export function zlibCall(codec: ZlibCodec, name: string): Call {
  const runtime = globalThis as { process?: { getBuiltinModule?(id: string): unknown } };
  const zlib = runtime.process?.getBuiltinModule?.("node:zlib") as Record<string, Call> | undefined;
  if (zlib?.[name]) return zlib[name];
  throw new AwkwardValueError(`${codec} needs ${name} of node:zlib, which this runtime lacks`);
}

export function zlibCompress(codec: ZlibCodec, input: Uint8Array, level: number): Uint8Array {
  const settings = {
    gzip: { level },
    brotli: { params: { [BROTLI_QUALITY]: level } },
    zstd: { params: { [ZSTD_LEVEL]: level }, pledgedSrcSize: input.length },
  }[codec];
  // One chunk that holds the whole result saves joining many.
  const chunkSize = input.length + (input.length >>> 7) + 128;
  const call = zlibCall(codec, COMPRESSORS[codec]);
  return viewAs(Uint8Array, call(input, { ...settings, chunkSize, info: true }).buffer);
}
