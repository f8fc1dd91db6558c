import { AwkwardTypeError, describe } from "./errors.ts";

type Kind =
  | "any"
  | "array"
  | "bigint"
  | "boolean"
  | "bytes"
  | "count"
  | "function"
  | "integer"
  | "null"
  | "number"
  | "object"
  | "string"
  | "strings";

const KINDS: Record<Kind, [description: string, holds: (x: unknown) => boolean]> = {
  any: ["anything", () => true],
  array: ["an array", Array.isArray],
  bigint: ["a bigint", (x) => typeof x === "bigint"],
  boolean: ["true or false", (x) => typeof x === "boolean"],
  bytes: ["a Uint8Array", (x) => x instanceof Uint8Array],
  count: ["an integer of 0 or more", (x) => Number.isSafeInteger(x) && Number(x) >= 0],
  function: ["a function", (x) => typeof x === "function"],
  integer: ["an integer", Number.isSafeInteger],
  null: ["null", (x) => x === null],
  number: ["a number", (x) => typeof x === "number"],
  object: ["an object", (x) => typeof x === "object" && x !== null && !Array.isArray(x)],
  string: ["a string", (x) => typeof x === "string"],
  strings: [
    "an array of strings",
    (x) => Array.isArray(x) && x.every((item) => typeof item === "string"),
  ],
};

/** What a value may be: one kind, any of several, or one of a few constants. */
export type Rule = Kind | readonly Kind[] | { readonly oneOf: readonly unknown[] };

/** The options that a call takes. */
export type OptionRules = Readonly<Record<string, Rule>>;

/** Throws unless the argument called `name` follows `rule`. */
export function checkArgument(name: string, value: unknown, rule: Rule): void {
  if (typeof rule === "string" && KINDS[rule][1](value)) return;
  let wanted: string[];
  if (typeof rule === "object" && "oneOf" in rule) {
    if (rule.oneOf.includes(value)) return;
    wanted = rule.oneOf.map(describe);
  } else {
    const kinds: readonly Kind[] = typeof rule === "string" ? [rule] : rule;
    if (kinds.some((kind) => KINDS[kind][1](value))) return;
    wanted = kinds.map((kind) => KINDS[kind][0]);
  }
  throw new AwkwardTypeError(`${name} is ${describe(value)}, but must be ${wanted.join(" or ")}`);
}

/** Refuses options that are unknown or of the wrong kind. `undefined` stands for the default. */
export function checkOptions(options: unknown, rules: OptionRules, more: OptionRules = {}): void {
  const known = () => Object.keys({ ...rules, ...more }).join(", ") || "none";
  if (!isPlainObject(options)) {
    throw new AwkwardTypeError(
      `the last argument is ${describe(options)}, but must be an object of options (${known()})`,
    );
  }
  for (const name in options) {
    const owner = Object.hasOwn(rules, name) ? rules : more;
    if (!Object.hasOwn(owner, name)) {
      throw new AwkwardTypeError(`there is no option ${describe(name)}; the options: ${known()}`);
    }
    if (options[name] !== undefined) checkArgument(name, options[name], owner[name]);
  }
}

/** Whether a value was written as `{ ... }`, rather than made by a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
