import { checkDtype, isDtype } from "../base/dtype.ts";
import { describe, FormatError } from "../base/errors.ts";
import { checkDepth } from "../base/limits.ts";
import { checkArgument, isPlainObject, type Rule } from "../base/options.ts";
import { parsePythonJson } from "../base/python_json.ts";
import { type Json, NO_PARAMETERS, type Parameters, toParameters } from "../types/parameters.ts";
import { checkFields } from "../types/type.ts";
import type { FormNode, IndexWidth } from "./form.ts";

function attributesOf(node: FormNode): Record<string, Json> {
  switch (node.kind) {
    case "EmptyArray":
    case "UnmaskedArray":
      return {};
    case "NumpyArray":
      return { primitive: node.dtype, inner_shape: [...node.innerShape] };
    case "RegularArray":
      return { size: node.size };
    case "ListArray":
      return { starts: node.width, stops: node.width };
    case "ListOffsetArray":
      return { offsets: node.width };
    case "IndexedArray":
    case "IndexedOptionArray":
      return { index: node.width };
    case "ByteMaskedArray":
      return { mask: "i8", valid_when: node.validWhen };
    case "BitMaskedArray":
      return { mask: "u8", valid_when: node.validWhen, lsb_order: node.lsbOrder };
    case "RecordArray":
      return { fields: node.isTuple ? null : [...node.fields] };
    case "UnionArray":
      return { tags: "i8", index: node.width };
  }
}

export function formToJson(node: FormNode): Record<string, Json> {
  return {
    class: node.kind,
    ...attributesOf(node),
    ...("content" in node ? { content: formToJson(node.content) } : {}),
    ...("contents" in node ? { contents: node.contents.map(formToJson) } : {}),
    parameters: { ...node.parameters },
    form_key: node.formKey,
  };
}

const WIDTHS = { oneOf: ["i32", "u32", "i64"] };

/** Version 1 put the widths of indexes in the name of the class, as in `ListOffsetArray64`. */
const OLD_SUFFIX = /(?<=Array)(8_)?(U?32|64)$/;

/** The keys of parsed objects as the text had them, since JS puts those like "2" first. */
const keyOrders = new WeakMap<object, string[]>();

/** Parses JSON text, and remembers the order of fields that are spelled as an object. */
export function parseFormText(text: string): unknown {
  const json = parsePythonJson(text);
  if (!/"\d+"\s*:/.test(text)) return json;
  const marked = text.replace(
    /"(?:[^"\\]|\\.)*"(\s*:)?/g,
    (token, isKey) => isKey ? `"_${token.slice(1)}` : token,
  );
  const revive = (value: unknown) => {
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [key.slice(1), item] as const);
    const object = Object.fromEntries(entries);
    keyOrders.set(object, entries.map(([key]) => key));
    return object;
  };
  return parsePythonJson(marked, { revive });
}

/** Reads a form from parsed JSON, in today's spelling or an older one. */
export function formFromJson(json: unknown, depth = 0): FormNode {
  // A level of data can take three nodes: a union, an option and a list.
  checkDepth(Math.floor(depth / 3));
  if (isDtype(json)) {
    const common = { parameters: NO_PARAMETERS, formKey: null };
    return { ...common, kind: "NumpyArray", dtype: json, innerShape: [] };
  }
  if (!isPlainObject(json) || typeof json.class !== "string") {
    throw new FormatError(`a form is ${describe(json)}, but must be a dtype or have a "class"`);
  }
  const kind = json.class.replace(OLD_SUFFIX, "");
  const read = <T>(name: string, rule: Rule, fallback?: T): T => {
    const value = json[name] === undefined ? fallback : json[name];
    checkArgument(`"${name}" of ${kind}`, value, rule);
    return value as T;
  };
  const child = (value: unknown) => formFromJson(value, depth + 1);
  const content = () => child(read("content", ["object", "string"]));
  const width = (name: string, rule = WIDTHS) => read<IndexWidth>(name, rule);
  read("has_identities", { oneOf: [false] }, false);
  read("has_identifier", { oneOf: [false] }, false);
  const common = {
    parameters: toParameters(read<Parameters | null>("parameters", ["object", "null"], null)),
    formKey: read<string | null>("form_key", ["string", "null"], null),
  };
  switch (kind) {
    case "EmptyArray":
      return { ...common, kind };
    case "NumpyArray": {
      const innerShape = [...read<number[]>("inner_shape", "array", [])];
      checkDepth(innerShape.length);
      innerShape.forEach((size) => checkArgument("a size in inner_shape", size, "count"));
      return { ...common, kind, dtype: checkDtype(json.primitive), innerShape };
    }
    case "RegularArray":
      return { ...common, kind, size: read("size", "count"), content: content() };
    case "ListArray":
      read("stops", { oneOf: [width("starts")] });
      return { ...common, kind, width: width("starts"), content: content() };
    case "ListOffsetArray":
      return { ...common, kind, width: width("offsets"), content: content() };
    case "IndexedArray":
      return { ...common, kind, width: width("index"), content: content() };
    case "IndexedOptionArray":
      return {
        ...common,
        kind,
        width: width("index", { oneOf: ["i32", "i64"] }),
        content: content(),
      };
    case "ByteMaskedArray":
      read("mask", { oneOf: ["i8"] });
      return { ...common, kind, validWhen: read("valid_when", "boolean"), content: content() };
    case "BitMaskedArray": {
      read("mask", { oneOf: ["u8"] });
      const validWhen = read<boolean>("valid_when", "boolean");
      return {
        ...common,
        kind,
        validWhen,
        lsbOrder: read("lsb_order", "boolean"),
        content: content(),
      };
    }
    case "UnmaskedArray":
      return { ...common, kind, content: content() };
    case "UnionArray": {
      read("tags", { oneOf: ["i8"] });
      const contents = read<unknown[]>("contents", "array").map(child);
      if (contents.length === 0) throw new FormatError("the form of a union has no contents");
      return { ...common, kind, width: width("index"), contents };
    }
    case "RecordArray": {
      const given = read<object>("contents", "fields" in json ? "array" : ["array", "object"]);
      const keys = keyOrders.get(given) ?? Object.keys(given);
      const contents = keys.map((key) => child(Reflect.get(given, key)));
      const names = Array.isArray(given) ? json.fields ?? null : keys;
      const fields = checkFields(names as string[] | null, contents.length);
      const isTuple = fields === null;
      return { ...common, kind, contents, isTuple, fields: fields ?? Object.keys(contents) };
    }
    case "VirtualArray":
      return child(json.form);
    default:
      throw new FormatError(
        `a form has the class ${describe(json.class)}, which is no layout node`,
      );
  }
}
