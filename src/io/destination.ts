// Where the writers of every format put their bytes.
import type { FileHandle } from "node:fs/promises";
import { AwkwardTypeError, describe } from "../base/errors.ts";
import { outsideSlab } from "../kernels/allocate.ts";
import { checkSignal, type Chunks, gather, onStream } from "./chunks.ts";
import { codeOf, fileSystem, isLocation, isRemote, onFile, pathOf, remote } from "./files.ts";
import { checkSourceOptions, type SourceOptions } from "./source.ts";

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
): Promise<void> {
  const writer = await onStream("write", signal, () => stream.getWriter());
  try {
    for await (const chunk of chunks) {
      await onStream("write", signal, () => writer.write(outsideSlab(chunk)));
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

async function writeAndClose(handle: FileHandle, path: string, chunks: Chunks): Promise<void> {
  try {
    for await (const chunk of chunks) {
      for (let done = 0; done < chunk.length;) {
        const piece = chunk.subarray(done, done + 2 ** 30);
        done += (await onFile("write", path, () => handle.write(piece))).bytesWritten;
      }
    }
  } finally {
    await onFile("write", path, () => handle.close());
  }
}

/** Writes a file beside the old one and renames it, so that the path never holds a part. */
async function writeFile(path: string, chunks: Chunks): Promise<void> {
  const fs = await fileSystem();
  const step = <T>(run: () => Promise<T>) => onFile("write", path, run);
  const old = await step(() =>
    fs.stat(path).catch((error) => codeOf(error) === "ENOENT" ? undefined : Promise.reject(error))
  );
  // A pipe or a device must not be replaced, and a folder fails to open.
  if (old && !old.isFile()) {
    return writeAndClose(await step(() => fs.open(path, "w")), path, chunks);
  }
  // A link keeps pointing at the file.
  const target = old ? await step(() => fs.realpath(path)) : path;
  const { dirname, join } = await import("node:path");
  const temporary = join(dirname(target), `.${crypto.randomUUID()}.tmp`);
  const mode = old && old.mode & 0o777;
  const handle = await step(() => fs.open(temporary, "wx", mode));
  try {
    await writeAndClose(handle, path, chunks);
    // Opening applied the umask to the mode.
    if (mode !== undefined) await step(() => fs.chmod(temporary, mode));
    await step(() => fs.rename(temporary, target));
  } catch (error) {
    await fs.unlink(temporary).catch(() => {});
    throw error;
  }
}

/**
 * Writes `chunks`, or returns them joined if there is no destination. After a failure, a path holds
 * what it held before and a stream is aborted. After success, a stream is closed.
 */
export async function writeTo(
  destination: Destination | undefined | null,
  chunks: Chunks,
  options: SourceOptions = {},
): Promise<Uint8Array | undefined> {
  checkSourceOptions(options);
  const { signal } = options, pieces = watched(chunks, signal);
  if (destination === undefined || destination === null) {
    return outsideSlab(await gather(pieces, "the result"));
  }
  if (destination instanceof WritableStream) await writeStream(destination, pieces, signal);
  else if (!isLocation(destination)) {
    throw new AwkwardTypeError(
      `the destination is ${describe(destination)}, but must be a path, a URL or a WritableStream`,
    );
  } else if (isRemote(destination)) {
    await (await remote()).writeRemote(destination, pieces, options);
  } else await writeFile(await pathOf(destination), pieces);
}
