// Where the writers of every format put their bytes.
import { AwkwardTypeError, describe } from "../base/errors.ts";
import { outsideSlab } from "../kernels/allocate.ts";
import type { BlockPool } from "./block_pool.ts";
import { checkSignal, type Chunks, gather, onStream } from "./chunks.ts";
import { isLocation, isRemote, pathOf, remote } from "./files.ts";
import { checkSourceOptions, type SourceOptions } from "./source.ts";
import { writeFile } from "./write_file.ts";

/** What a writer takes: a path, a URL (`file:`, `https:`, `http:`, `s3:`) or a stream of bytes. */
export type Destination = string | URL | WritableStream<Uint8Array>;

async function* watched(chunks: Chunks, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    checkSignal(signal);
    if (chunk.length > 0) yield chunk;
  }
  checkSignal(signal);
}

async function writeStream(
  stream: WritableStream<Uint8Array>,
  chunks: Chunks,
  signal?: AbortSignal,
  pool?: BlockPool,
): Promise<void> {
  const writer = await onStream("write", signal, () => stream.getWriter());
  try {
    for await (const chunk of chunks) {
      // A chunk may be an array's own memory, and a stream may change or detach what it is given.
      const copy = new Uint8Array(chunk);
      pool?.release(chunk);
      await onStream("write", signal, () => writer.write(copy));
    }
    await onStream("write", signal, () => writer.close());
  } catch (error) {
    // Its reader must not take a part for the whole.
    writer.abort(error).catch(() => {});
    throw error;
  } finally {
    writer.releaseLock();
  }
}

/**
 * Writes `chunks`, or returns them joined if there is no destination. After a failure, a path holds
 * what it held before and a stream is aborted. After success, a stream is closed. Blocks that
 * the destination does not keep return to `pool`.
 */
export async function writeTo(
  destination: Destination | undefined | null,
  chunks: Chunks,
  options: SourceOptions = {},
  pool?: BlockPool,
): Promise<Uint8Array | undefined> {
  checkSourceOptions(options);
  const { signal } = options, pieces = watched(chunks, signal);
  if (destination === undefined || destination === null) {
    return outsideSlab(await gather(pieces, "the result"));
  }
  if (destination instanceof WritableStream) await writeStream(destination, pieces, signal, pool);
  else if (!isLocation(destination)) {
    throw new AwkwardTypeError(
      `the destination is ${describe(destination)}, but must be a path, a URL or a WritableStream`,
    );
  } else if (isRemote(destination)) {
    await (await remote()).writeRemote(destination, pieces, options);
  } else await writeFile(await pathOf(destination), pieces, pool);
  pool?.close();
}
