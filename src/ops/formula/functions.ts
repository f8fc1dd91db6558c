// The functions that a formula can call.
import { type FunctionName, FUNCTIONS } from "../../engine/elementwise/functions.ts";
import * as math from "../math/mod.ts";

/** Elementwise functions that take options, which in a formula have their defaults. */
const WITH_OPTIONS = ["round", "angle", "isclose", "nanToNum", "nanToNone"] as const;

export type Name = FunctionName | typeof WITH_OPTIONS[number] | "where";

export function isFusable(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name);
}

/** The function that a word names. An alias, such as `abs`, gives the function's own name. */
export function nameFor(word: string): Name | undefined {
  const name = (math as Record<string, { name: string } | undefined>)[word]?.name ?? "";
  return isFusable(name) ? name : [...WITH_OPTIONS, "where" as const].find((own) => own === name);
}

export function arityOf(name: Name): number {
  return name === "where" ? 3 : math[name].length;
}
