/**
 * The library without Arrow and Parquet, for small deployments.
 *
 * @module
 */
export * from "./src/base/mod.ts";
export * as types from "./src/types/mod.ts";
export type { Json, Parameters } from "./src/types/parameters.ts";
export { type Backend, backend, useBackend } from "./src/kernels/backend.ts";
export * as contents from "./src/layout/mod.ts";
export * from "./src/array/mod.ts";
export * from "./src/ops/build/mod.ts";
export * from "./src/ops/slice/mod.ts";
export * from "./src/ops/math/mod.ts";
export * from "./src/ops/reduce/mod.ts";
export * from "./src/ops/structure/mod.ts";
export * from "./src/ops/strings/mod.ts";
export * from "./src/ops/analysis/mod.ts";
export * from "./src/ops/formula/mod.ts";
export * from "./src/io/json/mod.ts";
