export type { Destination } from "../destination.ts";
export type { Source, SourceOptions } from "../source.ts";
export { fromJson, type FromJsonOptions } from "./from_json.ts";
export type { JsonNumberOptions } from "./options.ts";
export type { JsonParseOptions } from "./parser.ts";
export type { JsonStyleOptions } from "./program.ts";
export { type JsonFileOptions, readJson, type ReadJsonOptions } from "./read_json.ts";
export { toJson, type ToJsonOptions, writeJson, type WriteJsonOptions } from "./to_json.ts";
