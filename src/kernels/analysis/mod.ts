import type { Signatures } from "../signature.ts";
import { fillBins } from "./bins.ts";

export const kernels = { fillBins };

export const signatures: Signatures<typeof kernels> = {
  fillBins: ["float64", "float64", "float64", "float64"],
};
