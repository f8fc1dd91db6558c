import type { Signatures } from "../signature.ts";
import { compressLz4, decompressLz4 } from "./lz4.ts";
import { compressSnappy, decompressSnappy } from "./snappy.ts";
import { xxhash32 } from "./xxhash.ts";
import { compressZstd } from "./zstd.ts";

export const kernels = {
  compressLz4,
  compressSnappy,
  compressZstd,
  decompressLz4,
  decompressSnappy,
  xxhash32,
};

export const signatures: Signatures<typeof kernels> = {
  compressLz4: ["bytes", "number", "bytes"],
  compressSnappy: ["bytes", "bytes"],
  compressZstd: ["bytes", "bytes"],
  decompressLz4: ["bytes", "number", "bytes"],
  decompressSnappy: ["bytes", "bytes"],
  xxhash32: ["bytes"],
};
