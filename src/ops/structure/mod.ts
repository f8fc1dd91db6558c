export type {
  AnyAxisOptions,
  ArrayOrRecord,
  AxisOptions,
  NewRecordOptions,
  Slots,
} from "./arguments.ts";
export * from "./combinatorics.ts";
export * from "./concatenate.ts";
export * from "./lists.ts";
export * from "./missing.ts";
export * from "./nesting.ts";
export * from "./parameters.ts";
export * from "./values.ts";
export * from "./zip.ts";
export * from "./compare.ts";
export * from "./fields.ts";
export * from "./types.ts";
export * from "./transform.ts";
export { ArrayBuilder, type ArrayBuilderOptions } from "../../array/builder.ts";
