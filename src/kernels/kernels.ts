import * as analysis from "./analysis/mod.ts";
import * as arrow from "./arrow/mod.ts";
import * as codecs from "./codecs/mod.ts";
import * as core from "./core/mod.ts";
import * as json from "./json/mod.ts";
import * as parquetRead from "./parquet_read/mod.ts";
import * as parquetWrite from "./parquet_write/mod.ts";
import * as strings from "./strings/mod.ts";
import * as structure from "./structure/mod.ts";
import type { Signatures } from "./signature.ts";

/**
 * The interface of both kernel sets. A kernel fills buffers that its caller allocated, checks every
 * index that it follows, and returns nothing or a count.
 */
export type Kernels =
  & typeof analysis.kernels
  & typeof arrow.kernels
  & typeof codecs.kernels
  & typeof core.kernels
  & typeof json.kernels
  & typeof parquetRead.kernels
  & typeof parquetWrite.kernels
  & typeof strings.kernels
  & typeof structure.kernels;

export const TYPESCRIPT_KERNELS: Kernels = {
  ...analysis.kernels,
  ...arrow.kernels,
  ...codecs.kernels,
  ...core.kernels,
  ...json.kernels,
  ...parquetRead.kernels,
  ...parquetWrite.kernels,
  ...strings.kernels,
  ...structure.kernels,
};

export const SIGNATURES: Signatures<Kernels> = {
  ...analysis.signatures,
  ...arrow.signatures,
  ...codecs.signatures,
  ...core.signatures,
  ...json.signatures,
  ...parquetRead.signatures,
  ...parquetWrite.signatures,
  ...strings.signatures,
  ...structure.signatures,
};
