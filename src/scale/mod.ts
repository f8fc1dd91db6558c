export { scanParquet } from "./scan_parquet.ts";
export { scanJson, type ScanJsonOptions } from "./scan_json.ts";
export type { Analysis } from "./analysis.ts";
export { mapReduce, type MapReduceOptions } from "./map_reduce.ts";
export type { Progress } from "./progress.ts";
export type { S3Credentials, StorageOptions } from "../io/remote/options.ts";
