import { isDtype } from "../base/dtype.ts";
import { isText, type Json, type Parameters } from "./parameters.ts";
import type { AnyType, RecordType } from "./type.ts";

const KEYWORDS = new Set(
  "unknown string bytes char byte option tuple struct union categorical".split(" "),
);
const IDENTIFIER = /^[a-zA-Z_][a-zA-Z_0-9]*$/;

/** JSON as Python spells it, so that type strings are the same in both libraries. */
function printJson(value: Json): string {
  if (typeof value === "string") {
    return JSON.stringify(value).replace(
      /[\u007f-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(printJson).join(", ")}]`;
  const members = Object.entries(value).map(([key, x]) => `${printJson(key)}: ${printJson(x)}`);
  return `{${members.join(", ")}}`;
}

export function printField(field: string): string {
  return IDENTIFIER.test(field) ? field : printJson(field);
}

/** `parameters={...}`, or nothing if the rest of the type's text says it all. */
function printParameters(parameters: Parameters, hidden?: string): string {
  const shown = Object.entries(parameters).filter(([key]) =>
    key !== "__categorical__" && key !== hidden
  );
  return shown.length === 0 ? "" : `parameters=${printJson(Object.fromEntries(shown))}`;
}

function bracket(name: string, ...parts: string[]): string {
  return `${name}[${parts.filter((part) => part !== "").join(", ")}]`;
}

function printRecord(type: RecordType): string {
  const members = type.contents.map((content, i) =>
    type.isTuple ? printType(content) : `${printField(type.fields[i])}: ${printType(content)}`
  ).join(", ");
  const name = type.parameters.__record__;
  if (typeof name === "string" && IDENTIFIER.test(name) && !KEYWORDS.has(name) && !isDtype(name)) {
    return bracket(name, members, printParameters(type.parameters, "__record__"));
  }
  const parameters = printParameters(type.parameters);
  if (type.isTuple) {
    return parameters ? bracket("tuple", `[${members}]`, parameters) : `(${members})`;
  }
  return parameters ? bracket("struct", `{${members}}`, parameters) : `{${members}}`;
}

function printPlain(type: AnyType): string {
  const parameters = printParameters(type.parameters);
  const builtIn = type.parameters.__array__;
  switch (type.kind) {
    case "unknown":
      return parameters ? bracket("unknown", parameters) : "unknown";
    case "numpy":
      if (builtIn === "char" || builtIn === "byte") return builtIn;
      return parameters ? bracket(type.primitive, parameters) : type.primitive;
    case "regular":
    case "list": {
      if (isText(type)) {
        const name = builtIn === "string" ? "string" : "bytes";
        return type.kind === "regular" ? `${name}[${type.size}]` : name;
      }
      const text = `${type.kind === "regular" ? type.size : "var"} * ${printType(type.content)}`;
      return parameters ? bracket("", text, parameters) : text;
    }
    case "record":
      return printRecord(type);
    case "option": {
      const { content } = type;
      const inner = type.parameters.__categorical__ === true
        ? `categorical[type=${printType(content)}]`
        : printType(content);
      const isList = (content.kind === "list" || content.kind === "regular") && !isText(content);
      return parameters || isList ? bracket("option", inner, parameters) : `?${inner}`;
    }
    case "union":
      return bracket("union", ...type.contents.map(printType), parameters);
    case "array":
      return `${type.length} * ${printType(type.content)}`;
    case "scalar":
      return printType(type.content);
  }
}

export function printType(type: AnyType): string {
  const text = printPlain(type);
  const wraps = type.parameters.__categorical__ === true && type.kind !== "option";
  return wraps ? `categorical[type=${text}]` : text;
}
