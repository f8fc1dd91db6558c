export { stringsAstype } from "./astype.ts";
export { categories, fromCategorical, isCategorical } from "./categorical.ts";
export * as str from "./str.ts";
