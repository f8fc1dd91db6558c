/**
 * NumPy-style computing on nested, variable-length, JSON-like data, held in columns.
 *
 * @module
 */
export * from "./core.ts";
export * from "./src/io/arrow/mod.ts";
export * from "./src/io/parquet/read/mod.ts";
export * from "./src/io/parquet/write/mod.ts";
export * from "./src/scale/mod.ts";
