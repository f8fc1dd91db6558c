export {
  fromParquet,
  type FromParquetOptions,
  metadataFromParquet,
  type ParquetMetadata,
} from "./from_parquet.ts";
export type { ReadOptions as ParquetReadOptions } from "./options.ts";
