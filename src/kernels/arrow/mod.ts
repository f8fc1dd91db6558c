import type { Signatures } from "../signature.ts";
import { decimalsToFloats, decimalsToText } from "./decimals.ts";
import * as positions from "./positions.ts";

export const kernels = { decimalsToFloats, decimalsToText, ...positions };

export const signatures: Signatures<typeof kernels> = {
  decimalsToFloats: ["bytes", "int32", "boolean", "number", "float64"],
  decimalsToText: ["bytes", "int32", "boolean", "number", "int32", "bytes"],
  expandRuns: ["int64", "number", "number", "int32"],
  listViewBounds: ["int64", "int64", "number", "number", "int32", "int32"],
  rebaseOffsets: ["column", "number", "int32"],
  shiftPositions: ["column", "bytes", "number", "number", "int32"],
  unionRows: ["int8", "int32", "int32", "int32", "int32", "int8", "int32"],
  viewBounds: ["bytes", "int32", "bytes", "int32", "int32"],
};
