export { stringsAstype } from "./astype.ts";
export type { TextInput } from "./call.ts";
export { categories, fromCategorical, isCategorical } from "./categorical.ts";
export * as str from "./str.ts";
