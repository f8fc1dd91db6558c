export type { Destination } from "../destination.ts";
export type { Source, SourceOptions } from "../source.ts";
