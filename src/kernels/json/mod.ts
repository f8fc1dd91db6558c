import type { Signatures } from "../signature.ts";
import * as parse from "./parse.ts";
import { printJson } from "./print.ts";

export const kernels = { ...parse, printJson };

export const signatures: Signatures<typeof kernels> = {
  collectJson: ["bytes", "columns"],
  describeJson: ["int32"],
  parseJson: [
    "bytes",
    "number",
    "number",
    "boolean",
    "bytes",
    "int32",
    "int32",
    "bytes",
    "float64",
  ],
  printJson: ["int32", "bytes", "columns", "bytes", "int32"],
  releaseJson: [],
};
