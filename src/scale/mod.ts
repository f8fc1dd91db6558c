export { scanParquet } from "./scan_parquet.ts";
