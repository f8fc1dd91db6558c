/**
 * Functions of the strings and bytestrings in an array, at any depth. Other data is left as it is.
 *
 * @module
 */
export type { Text } from "../../engine/strings/text.ts";
export type { TextInput } from "./call.ts";
export * from "./cases.ts";
export { toCategorical } from "./categorical.ts";
export * from "./characters.ts";
export * from "./edges.ts";
export * from "./join.ts";
export * from "./match.ts";
export * from "./membership.ts";
export * from "./predicates.ts";
export * from "./split.ts";
