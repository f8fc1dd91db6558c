import { Documents } from "../../kernels/json/protocol.ts";
import type { Value } from "../../array/array.ts";
import type { ResultOptions } from "../../array/wrapper.ts";
import { itemAt } from "../../layout/items.ts";
import { awaited, operation } from "../../ops/call.ts";
import { gather } from "../chunks.ts";
import { readAll, type Source, SOURCE_RULES, type SourceOptions } from "../source.ts";
import { type JsonParseOptions, JsonParser, PARSE_RULES } from "./parser.ts";
import { encodingOf, type EncodingOptions, utf8Chunks } from "./text.ts";

/** Options of {@linkcode readJson}. */
export interface ReadJsonOptions
  extends JsonParseOptions, EncodingOptions, SourceOptions, ResultOptions {
  /**
   * Whether each document is a row. By default that is so if several are on lines of their own, or
   * if the name ends in `.jsonl` or `.ndjson`.
   */
  lineDelimited?: boolean;
}

const LINES_NAME = /\.(jsonl|ndjson|ldjson|jsonlines)(\.gz)?$/i;

/**
 * Reads a file of JSON or JSON Lines. It detects gzip, a byte-order mark and UTF-16, and accepts
 * the bare `NaN`, `Infinity` and `-Infinity` that Python writes.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * const x = await ak.readJson(new Blob(['{"x": 1.5}\r\n{"x": NaN}\r\n']));
 * assert.deepEqual(x.toList(), [{ x: 1.5 }, { x: NaN }]);
 * ```
 */
export function readJson(source: Source, options: ReadJsonOptions = {}): Promise<Value> {
  const rules = {
    lineDelimited: "boolean",
    encoding: "string",
    ...PARSE_RULES,
    ...SOURCE_RULES,
  } as const;
  return awaited("readJson", () =>
    operation("readJson", options, rules, async (call) => {
      const parser = new JsonParser(options, true), encoding = encodingOf(options);
      const { name, bytes } = await readAll(source, options), { lineDelimited } = options;
      const text = await gather(utf8Chunks([bytes], name, encoding), name, options.signal);
      const parse = (mode: number) => parser.documents(text, mode, { name });
      if (lineDelimited) return call.array(parser.rowsOf(parse(Documents.any)));
      if (lineDelimited === undefined) {
        const documents = parse(Documents.lines);
        if (documents.length > 1 || LINES_NAME.test(name)) {
          return call.array(parser.rowsOf(documents));
        }
        if (documents.length === 1) return call.item(itemAt(documents, 0));
      }
      return call.item(itemAt(parse(Documents.one), 0));
    }));
}
