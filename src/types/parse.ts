import { isDtype } from "../base/dtype.ts";
import { AwkwardTypeError, describe, FormatError, named } from "../base/errors.ts";
import { checkDepth } from "../base/limits.ts";
import { checkArgument, checkOptions } from "../base/options.ts";
import { parsePythonJson } from "../base/python_json.ts";
import { BYTE, BYTESTRING, CHAR, type Json, type Parameters, STRING } from "./parameters.ts";
import {
  type AnyType,
  ArrayType,
  type ItemType,
  ListType,
  NumpyType,
  OptionType,
  RecordType,
  RegularType,
  Type,
  UnionType,
  UnknownType,
} from "./type.ts";

const SPACE = /\s*/y;
const INTEGER = /\d+/y;
const NAME = /[a-zA-Z_][a-zA-Z_0-9]*/y;
const QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
const JSON_ATOM = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
const FIELD = new RegExp(`(?:${NAME.source}|${QUOTED.source})(?=\\s*:)`, "y");
const PARAMETERS = /parameters\s*=/y;
const TIME_UNIT = /\[\d*[a-zA-Z]{1,2}\]/y;

/** The same type with more parameters. */
export function annotate(type: ItemType, more: Parameters): ItemType {
  const options = { parameters: { ...type.parameters, ...more } };
  switch (type.kind) {
    case "unknown":
      return new UnknownType(options);
    case "numpy":
      return new NumpyType(type.primitive, options);
    case "regular":
      return new RegularType(type.content, type.size, options);
    case "list":
      return new ListType(type.content, options);
    case "record":
      return new RecordType(type.contents, type.isTuple ? null : type.fields, options);
    case "option":
      return new OptionType(type.content, options);
    case "union":
      return new UnionType(type.contents, options);
  }
}

/** An option of categories is one node, so its type is one categorical option. */
function optionOf(content: ItemType): ItemType {
  if (content.parameters.__categorical__ !== true) return new OptionType(content);
  return new OptionType(annotate(content, { __categorical__: null }), {
    parameters: { __categorical__: true },
  });
}

class TypeParser {
  #at = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  whole(): ItemType {
    const type = this.#type();
    this.#match(SPACE);
    if (this.#at < this.text.length) this.#fail("the end");
    return type;
  }

  #fail(wanted: string): never {
    throw new FormatError(
      `cannot read the type ${describe(this.text)}: expected ${wanted} at column ${this.#at + 1}`,
    );
  }

  #match(pattern: RegExp): string | undefined {
    if (pattern !== SPACE) this.#match(SPACE);
    pattern.lastIndex = this.#at;
    const token = pattern.exec(this.text)?.[0];
    if (token !== undefined) this.#at += token.length;
    return token;
  }

  #sees(token: string): boolean {
    this.#match(SPACE);
    return this.text.startsWith(token, this.#at);
  }

  #accept(token: string): boolean {
    if (!this.#sees(token)) return false;
    this.#at += token.length;
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) this.#fail(`"${token}"`);
  }

  #nested<T>(read: () => T): T {
    // An option adds a level to the text of a type, but none to its data.
    checkDepth(++this.#depth >> 1);
    const result = read();
    this.#depth--;
    return result;
  }

  /** Reads items between commas, then `close`. Parameters may stand as the last item. */
  #items(close: string, readItem: () => void): Parameters {
    if (this.#accept(close)) return {};
    do {
      if (close === "]" && this.#match(PARAMETERS)) {
        const parameters = this.#sees("{") ? this.#json() : this.#fail("a JSON object");
        this.#expect(close);
        return parameters as Parameters;
      }
      readItem();
    } while (this.#accept(","));
    this.#expect(close);
    return {};
  }

  /** Reads one item, any parameters, and the closing bracket. */
  #single(readItem: () => ItemType): ItemType {
    let item: ItemType | undefined;
    const parameters = this.#items("]", () => item = item ? this.#fail("parameters") : readItem());
    return annotate(item ?? this.#fail("a type"), parameters);
  }

  #unquote(token: string): Json {
    try {
      return parsePythonJson(token) as Json;
    } catch {
      return this.#fail("valid JSON");
    }
  }

  #json(): Json {
    return this.#nested(() => {
      if (this.#accept("[")) {
        const items: Json[] = [];
        this.#items("]", () => items.push(this.#json()));
        return items;
      }
      if (!this.#accept("{")) {
        return this.#unquote(this.#match(QUOTED) ?? this.#match(JSON_ATOM) ?? this.#fail("JSON"));
      }
      const entries: [string, Json][] = [];
      this.#items("}", () => {
        const key = this.#unquote(this.#match(QUOTED) ?? this.#fail("a quoted name")) as string;
        this.#expect(":");
        entries.push([key, this.#json()]);
      });
      return Object.fromEntries(entries);
    });
  }

  /** Reads the members of a record; `isTuple` is unknown after a name, until the first of them. */
  #record(close: string, isTuple?: boolean): ItemType {
    const fields: string[] = [];
    const contents: ItemType[] = [];
    const parameters = this.#items(close, () => {
      const field = isTuple ? undefined : this.#match(FIELD);
      isTuple ??= field === undefined;
      if (!isTuple) {
        if (field === undefined) this.#fail("a field name");
        fields.push(field.startsWith('"') ? this.#unquote(field) as string : field);
        this.#expect(":");
      }
      contents.push(this.#type());
    });
    return new RecordType(contents, isTuple ? null : fields, { parameters });
  }

  #leaf(type: ItemType): ItemType {
    if (!this.#accept("[")) return type;
    return annotate(type, this.#items("]", () => this.#fail("parameters")));
  }

  #text(parameters: Parameters, unit: Parameters): ItemType {
    const content = new NumpyType("uint8", { parameters: unit });
    if (!this.#accept("[")) return new ListType(content, { parameters });
    const size = Number(this.#match(INTEGER) ?? this.#fail("a size"));
    this.#expect("]");
    return new RegularType(content, size, { parameters });
  }

  #bracketed(name: string): ItemType {
    switch (name) {
      case "option":
        return this.#single(() => optionOf(this.#type()));
      case "struct":
        return this.#single(() => (this.#expect("{"), this.#record("}", false)));
      case "tuple":
        return this.#single(() => (this.#expect("["), this.#record("]", true)));
      case "categorical":
        this.#expect("type");
        this.#expect("=");
        return annotate(this.#single(() => this.#type()), { __categorical__: true });
      case "union": {
        const contents: ItemType[] = [];
        const parameters = this.#items("]", () => contents.push(this.#type()));
        return new UnionType(contents, { parameters });
      }
      default:
        return annotate(this.#record("]"), { __record__: name });
    }
  }

  #named(name: string): ItemType {
    if (name === "var" && this.#accept("*")) return new ListType(this.#type());
    if (name === "unknown") return this.#leaf(new UnknownType());
    if (name === "string") return this.#text(STRING, CHAR);
    if (name === "bytes") return this.#text(BYTESTRING, BYTE);
    if (name === "char") return new NumpyType("uint8", { parameters: CHAR });
    if (name === "byte") return new NumpyType("uint8", { parameters: BYTE });
    if (name === "datetime64" || name === "timedelta64") name += this.#match(TIME_UNIT) ?? "";
    if (isDtype(name)) return this.#leaf(new NumpyType(name));
    if (this.#accept("[")) return this.#bracketed(name);
    this.#at -= name.length;
    return this.#fail(`a type, not "${name}",`);
  }

  #type(): ItemType {
    return this.#nested(() => {
      if (this.#accept("?")) return optionOf(this.#type());
      if (this.#accept("{")) return this.#record("}", false);
      if (this.#accept("(")) return this.#record(")", true);
      if (this.#accept("[")) return this.#single(() => this.#type());
      const size = this.#match(INTEGER);
      if (size === undefined) return this.#named(this.#match(NAME) ?? this.#fail("a type"));
      this.#expect("*");
      return new RegularType(this.#type(), Number(size));
    });
  }
}

/** A type that a user gave, as text or as an object. */
export function toType(given: string | Type): AnyType {
  if (typeof given === "string") return new TypeParser(given).whole();
  if (given instanceof Type) return given as AnyType;
  throw new AwkwardTypeError(`the type is ${describe(given)}, but must be a string or a Type`);
}

/**
 * Reads a type from the text that `String(type)` gives. With `highlevel`, the first dimension is
 * the length of an array.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * const type = ak.types.fromDatashape("2 * var * ?int64", { highlevel: true });
 * assert.ok(type.isEqualTo(ak.array([[1, null], []]).type));
 * ```
 */
export function fromDatashape(text: string, options: { highlevel: true }): ArrayType;
/** Reads the type of one item. */
export function fromDatashape(text: string, options?: { highlevel?: false }): ItemType;
/** Reads the type of an array or of one item. */
export function fromDatashape(
  text: string,
  options?: { highlevel?: boolean },
): ArrayType | ItemType;
export function fromDatashape(text: string, options: { highlevel?: boolean } = {}): AnyType {
  return named("ak.types.fromDatashape", () => {
    checkArgument("the type", text, "string");
    checkOptions(options, { highlevel: "boolean" });
    const type = new TypeParser(text).whole();
    if (!options.highlevel) return type;
    if (type.kind === "regular") return new ArrayType(type.content, type.size);
    throw new FormatError(`the type of an array starts with its length, as in "3 * ${type}"`);
  });
}
