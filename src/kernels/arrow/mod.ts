import type { Signatures } from "../signature.ts";
import { decimalsToFloats, decimalsToText } from "./decimals.ts";

export const kernels = { decimalsToFloats, decimalsToText };

export const signatures: Signatures<typeof kernels> = {
  decimalsToFloats: ["bytes", "int32", "boolean", "number", "float64"],
  decimalsToText: ["bytes", "int32", "boolean", "number", "int32", "bytes"],
};
