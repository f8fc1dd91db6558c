import type { Signatures } from "../signature.ts";
import { cutPage, shredLists, shredOptions } from "./levels.ts";
import { encodeRuns } from "./runs.ts";
import { encodeByteArrays, encodeByteStreams, encodeInt96, findStringBounds } from "./values.ts";

export const kernels = {
  cutPage,
  encodeByteArrays,
  encodeByteStreams,
  encodeInt96,
  encodeRuns,
  findStringBounds,
  shredLists,
  shredOptions,
};

export const signatures: Signatures<typeof kernels> = {
  cutPage: ["bytes", "bytes", "number", "number", "int32"],
  encodeByteArrays: ["bytes", "int32", "bytes"],
  encodeByteStreams: ["bytes", "number", "bytes"],
  encodeInt96: ["int64", "int32", "bytes"],
  encodeRuns: ["column", "number", "bytes"],
  findStringBounds: ["bytes", "int32", "int32"],
  shredLists: ["bytes", "bytes", "number", "number", "int32", "bytes", "bytes"],
  shredOptions: ["bytes", "number", "bytes", "bytes"],
};
