import type { Signatures } from "../signature.ts";

export const kernels = {};

export const signatures: Signatures<typeof kernels> = {};
