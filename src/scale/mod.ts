export { scanParquet } from "./scan_parquet.ts";
export { scanJson, type ScanJsonOptions } from "./scan_json.ts";
