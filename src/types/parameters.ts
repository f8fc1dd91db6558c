import { AwkwardTypeError, describe } from "../base/errors.ts";
import { checkDepth } from "../base/limits.ts";
import { checkArgument, isPlainObject } from "../base/options.ts";

/** Any value that JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | {
  readonly [key: string]: Json;
};

/** The annotations of a node or a type. A `null` value is the same as none. */
export type Parameters = Readonly<Record<string, Json>>;

export const NO_PARAMETERS: Parameters = Object.freeze({});

/** The parameters that name a type, and so take part in equality and merging. */
const NAMING = ["__array__", "__list__", "__record__", "__categorical__"];

const checked = new WeakSet<Parameters>([NO_PARAMETERS]);

function frozenJson(value: unknown, depth: number): Json {
  checkDepth(depth);
  if (value === null || ["string", "number", "boolean"].includes(typeof value)) {
    return value as Json;
  }
  if (Array.isArray(value)) return Object.freeze(value.map((item) => frozenJson(item, depth + 1)));
  if (!isPlainObject(value)) {
    throw new AwkwardTypeError(`a parameter holds ${describe(value)}, but must hold JSON values`);
  }
  return Object.freeze(Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, frozenJson(item, depth + 1)]),
  ));
}

/** An immutable copy without nulls. Parameters that came from here are returned as they are. */
export function toParameters(given: Parameters | null | undefined): Parameters {
  if (given === undefined || given === null || given === NO_PARAMETERS) return NO_PARAMETERS;
  if (checked.has(given)) return given;
  checkArgument("parameters", given, "object");
  const entries = Object.entries(given).filter(([, value]) =>
    value !== null && value !== undefined
  );
  if (entries.length === 0) return NO_PARAMETERS;
  const parameters = frozenJson(Object.fromEntries(entries), 0) as Parameters;
  for (const name of ["__array__", "__list__", "__record__"]) {
    if (name in parameters) checkArgument(name, parameters[name], "string");
  }
  checked.add(parameters);
  return parameters;
}

export function sameJson(a: Json | undefined, b: Json | undefined): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) {
    return a === b || Object.is(a, b);
  }
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length &&
    entries.every(([key, value]) =>
      Object.hasOwn(b, key) && sameJson(value, (b as Parameters)[key])
    );
}

/** Compares the parameters that name a type, or all of them. */
export function sameParameters(a: Parameters, b: Parameters, all = false): boolean {
  return a === b || (all ? sameJson(a, b) : NAMING.every((key) => sameJson(a[key], b[key])));
}

/** All parameters of both; `over` wins where they differ. */
export function uniteParameters(under: Parameters, over: Parameters): Parameters {
  if (under === NO_PARAMETERS) return over;
  return over === NO_PARAMETERS ? under : toParameters({ ...under, ...over });
}

/** The parameters on which both agree. */
export function intersectParameters(a: Parameters, b: Parameters): Parameters {
  if (a === b) return a;
  if (a === NO_PARAMETERS || b === NO_PARAMETERS) return NO_PARAMETERS;
  return toParameters(
    Object.fromEntries(Object.entries(a).filter(([key, value]) => sameJson(value, b[key]))),
  );
}

export function withoutParameter(parameters: Parameters, key: string): Parameters {
  return key in parameters ? toParameters({ ...parameters, [key]: null }) : parameters;
}

/** The parameters of the built-in kinds of node. */
export const STRING = toParameters({ __array__: "string" });
export const BYTESTRING = toParameters({ __array__: "bytestring" });
export const CHAR = toParameters({ __array__: "char" });
export const BYTE = toParameters({ __array__: "byte" });
export const CATEGORICAL = toParameters({ __array__: "categorical" });

/** Whether a node or a type is a list that stands for one string or bytestring. */
export function isText({ parameters }: { readonly parameters: Parameters }): boolean {
  return parameters.__array__ === "string" || parameters.__array__ === "bytestring";
}
