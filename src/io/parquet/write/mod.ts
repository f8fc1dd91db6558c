export type { ParquetCompression, PerColumn, ToParquetOptions } from "./options.ts";
export { toParquet, toParquetRowGroups } from "./to_parquet.ts";
