// zstd, gzip and brotli, from `node:zlib`.
import { AwkwardValueError, FormatError } from "../../base/errors.ts";
import { allocate } from "../../kernels/allocate.ts";

export type ZlibCodec = "zstd" | "gzip" | "brotli";

/** What a call gives with the option `info`. The engine's count is of the input that it took. */
interface Outcome {
  buffer: Uint8Array;
  engine: { bytesWritten: number };
}

type Call = (
  input: Uint8Array,
  options: object,
  done?: (error: Error | null, outcome: Outcome) => void,
) => Outcome;

const COMPRESSORS = { zstd: "zstdCompress", gzip: "gzip", brotli: "brotliCompress" };
/** `unzip` also reads the zlib streams that some writers store as gzip. */
const DECOMPRESSORS = { zstd: "zstdDecompress", gzip: "unzip", brotli: "brotliDecompress" };
const ZSTD_LEVEL = 100, BROTLI_QUALITY = 1, MIN_CHUNK = 64;

/** The module is slow to load, so it waits for its first use. */
function load(codec: ZlibCodec, name: string): Call {
  const runtime = globalThis as { process?: { getBuiltinModule?(id: string): unknown } };
  const zlib = runtime.process?.getBuiltinModule?.("node:zlib") as Record<string, Call> | undefined;
  if (zlib?.[name]) return zlib[name];
  throw new AwkwardValueError(`${codec} needs ${name} of node:zlib, which this runtime lacks`);
}

function promised(call: Call, input: Uint8Array, options: object): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    call(input, options, (error, outcome) => error ? reject(error) : resolve(outcome));
  });
}

/** A plain view, because a `Buffer`'s `slice` does not copy. */
function plain({ buffer, byteOffset, length }: Uint8Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, length);
}

function compression(codec: ZlibCodec, size: number, level: number): object {
  // One chunk that holds the whole result saves joining many.
  const common = { info: true, chunkSize: size + (size >>> 7) + 2 * MIN_CHUNK };
  if (codec === "gzip") return { ...common, level };
  if (codec === "brotli") return { ...common, params: { [BROTLI_QUALITY]: level } };
  return { ...common, params: { [ZSTD_LEVEL]: level }, pledgedSrcSize: size };
}

export function compress(codec: ZlibCodec, input: Uint8Array, level: number): Uint8Array {
  const call = load(codec, `${COMPRESSORS[codec]}Sync`);
  return plain(call(input, compression(codec, input.length, level)).buffer);
}

export async function compressAsync(
  codec: ZlibCodec,
  input: Uint8Array,
  level: number,
): Promise<Uint8Array> {
  const call = load(codec, COMPRESSORS[codec]);
  return plain((await promised(call, input, compression(codec, input.length, level))).buffer);
}

/** One chunk for `expected` bytes, unless `input` is so short that the claim is in doubt. */
function decompression(input: Uint8Array, size: number, expected = size): object {
  const chunkSize = Math.min(expected, 1024 * input.length) + MIN_CHUNK;
  return { info: true, chunkSize, maxOutputLength: Math.max(1, size) };
}

function refusal(error: unknown, size: number): FormatError {
  const { code, message } = error as { code?: string; message: string };
  const isLong = code === "ERR_BUFFER_TOO_LARGE";
  return new FormatError(isLong ? `it holds more than the ${size} bytes stated` : message);
}

/** `node:zlib` stops after a zstd frame, so this reads on from `first`, if any, to the end. */
function readFrames(codec: ZlibCodec, input: Uint8Array, size: number, first?: Outcome) {
  const call = load(codec, `${DECOMPRESSORS[codec]}Sync`), parts: Uint8Array[] = [];
  let total = 0;
  try {
    do {
      const options = decompression(input, size - total, parts.length > 0 ? 2 ** 12 : size);
      const { buffer, engine } = parts.length === 0 && first ? first : call(input, options);
      parts.push(buffer);
      total += buffer.length;
      input = input.subarray(engine.bytesWritten || input.length);
    } while (codec === "zstd" && input.length > 0 && total <= size);
  } catch (error) {
    throw refusal(error, size);
  }
  if (parts.length === 1 && parts[0].byteOffset % 8 === 0) return plain(parts[0]);
  const out = allocate(Uint8Array, total);
  parts.reduce((at, part) => (out.set(part, at), at + part.length), 0);
  return out;
}

/** Truncated zstd or brotli gives a short result and no error, so the caller checks the length. */
export function decompress(codec: ZlibCodec, input: Uint8Array, size: number): Uint8Array {
  return readFrames(codec, input, size);
}

export async function decompressAsync(
  codec: ZlibCodec,
  input: Uint8Array,
  size: number,
): Promise<Uint8Array> {
  const first = await promised(load(codec, DECOMPRESSORS[codec]), input, decompression(input, size))
    .catch((error) => Promise.reject(refusal(error, size)));
  return readFrames(codec, input, size, first);
}
