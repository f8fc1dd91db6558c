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
// Signatures name these, and `deno doc` does not look for them in `types`, `contents` or `forms`.
export type {
  AnyType,
  ArrayType,
  EqualityOptions,
  ItemType,
  ListType,
  NumpyType,
  OptionType,
  ParameterOptions,
  RecordType,
  RegularType,
  ScalarType,
  Type,
  UnionType,
  UnknownType,
} from "./src/types/mod.ts";
export type * from "./src/layout/mod.ts";
export type { ColumnsOptions, Form, FormEqualityOptions } from "./src/layout/form.ts";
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
