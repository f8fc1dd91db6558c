// From what a user wrote to the pattern that kernels look for.
import { AwkwardValueError, describe } from "../../base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { decodeUtf8 } from "../../base/utf8.ts";
import type { Pattern } from "../../kernels/strings/program.ts";
import { codePoints } from "../../kernels/strings/utf8.ts";
import { assemble, literalPattern, type Node } from "./assemble.ts";
import { whitespace } from "./characters.ts";
import { compileRegex, type Regex, type RegexOptions } from "./regex.ts";
import { bytesOf, type Text } from "./text.ts";

/** Strings and bytestrings read a pattern differently. Each form is compiled once, when needed. */
export type ForText<T> = (isUtf8: boolean) => T;

function once<T>(compile: ForText<T>): ForText<T> {
  const forms: T[] = [];
  return (isUtf8) => forms[+isUtf8] ??= compile(isUtf8);
}

function limited(pattern: Text): Uint8Array {
  const bytes = bytesOf(pattern);
  checkLimit("patternBytes", bytes.length, "the size of the pattern in bytes");
  return bytes;
}

/** The characters of a pattern. For bytestrings, each of its bytes is one. */
function pointsOf(bytes: Uint8Array, isUtf8: boolean): number[] {
  return isUtf8 ? codePoints(bytes, true) : [...bytes];
}

export function regex(pattern: Text, options: RegexOptions = {}): ForText<Regex> {
  const bytes = limited(pattern);
  const compiled = once((isUtf8) => {
    const source = pointsOf(bytes, isUtf8).map((point) => String.fromCodePoint(point)).join("");
    return compileRegex(source, isUtf8, options);
  });
  // A fault is reported even if the array has no strings.
  compiled(typeof pattern === "string");
  return compiled;
}

/** A regular expression whose groups become fields. */
export function namedRegex(pattern: Text): ForText<Regex> {
  const compiled = regex(pattern, { captures: true });
  const unnamed = compiled(typeof pattern === "string").groups.indexOf(undefined);
  if (unnamed < 0) return compiled;
  throw new AwkwardValueError(
    `group ${unnamed + 1} of the pattern is unnamed, but each becomes a field; ` +
      "write (?<name>…), or (?:…) to leave it out",
  );
}

/** Characters to match as they are, and LIKE's two wildcards. */
type Piece = number | "%" | "_";

/** A pattern for pieces that must reach the given ends of a string. */
function compilePieces(
  pieces: readonly Piece[],
  atStart: boolean,
  atEnd: boolean,
  ignoreCase: boolean,
  isUtf8: boolean,
): Pattern {
  const body = pieces.map((piece, i) => {
    if (piece === "%") return pieces[i - 1] === "%" ? "" : ".*";
    if (piece === "_") return ".";
    const escaped = `\\x{${piece.toString(16)}}`;
    // Only ASCII has case in a bytestring.
    return isUtf8 || piece < 0x80 ? escaped : `(?-i:${escaped})`;
  }).join("");
  const source = `(?s)${atStart ? "^" : ""}${body}${atEnd ? "$" : ""}`;
  return compileRegex(source, isUtf8, { ignoreCase }).pattern;
}

/** A pattern, and the ends of a string that it must reach if it is a literal. */
export interface Search {
  readonly pattern: Pattern;
  readonly atStart?: boolean;
  readonly atEnd?: boolean;
}

export function literal(
  text: Text,
  { ignoreCase = false, atStart = false, atEnd = false } = {},
): ForText<Search> {
  const bytes = limited(text);
  return once((isUtf8) =>
    ignoreCase
      ? { pattern: compilePieces(pointsOf(bytes, isUtf8), atStart, atEnd, true, isUtf8) }
      : { pattern: literalPattern(bytes, isUtf8), atStart, atEnd }
  );
}

const BACKSLASH = 92;
const WILDCARDS = new Map<number, Piece>([[37, "%"], [95, "_"]]);

function likePieces(points: readonly number[]): Piece[] {
  const pieces: Piece[] = [];
  for (let i = 0; i < points.length; i++) {
    if (points[i] !== BACKSLASH) pieces.push(WILDCARDS.get(points[i]) ?? points[i]);
    else if (++i < points.length) pieces.push(points[i]);
    else throw new AwkwardValueError("the pattern ends with a backslash that escapes nothing");
  }
  return pieces;
}

export function like(pattern: Text, { ignoreCase = false } = {}): ForText<Search> {
  const bytes = limited(pattern), pieces = likePieces([...bytes]);
  const inner = (all: Piece[]) =>
    all.slice(
      all.findIndex((piece) => piece !== "%"),
      all.findLastIndex((piece) => piece !== "%") + 1,
    );
  const atStart = pieces[0] !== "%", atEnd = pieces.at(-1) !== "%", text = inner(pieces);
  if (text.every((piece) => typeof piece === "number")) {
    return literal(Uint8Array.from(text), { ignoreCase, atStart, atEnd });
  }
  return once((isUtf8) => ({
    pattern: compilePieces(
      inner(likePieces(pointsOf(bytes, isUtf8))),
      atStart,
      atEnd,
      ignoreCase,
      isUtf8,
    ),
  }));
}

/** A run of white space. */
export function whitespaceRun(isUtf8: boolean): Search {
  const ranges = whitespace(isUtf8).flatMap((point) => [point, point]);
  const nodes: Node[] = [
    { operation: "one", exits: [1], ranges },
    { operation: "run", exits: [2], ranges },
    { operation: "match", exits: [] },
  ];
  return { pattern: assemble(0, (at) => nodes[at], isUtf8, 0) };
}

/** What replaces a match: bytes, and the template that `replaceMatches` takes. */
export type Replacement = readonly [bytes: Uint8Array, template: Int32Array];

export function plainReplacement(text: Text): Replacement {
  const bytes = bytesOf(text);
  return [bytes, Int32Array.of(bytes.length, -1)];
}

/** Reads `\0` to `\9` as a match's groups, and `\\` as a backslash. */
export function groupReplacement(text: Text, groupCount: number): Replacement {
  const given = bytesOf(text), bytes = [], template = [];
  for (let i = 0; i < given.length; i++) {
    if (given[i] !== BACKSLASH || given[++i] === BACKSLASH) {
      bytes.push(given[i]);
      continue;
    }
    const group = given[i] - 48;
    if (!(group >= 0 && group <= Math.min(9, groupCount))) {
      const escape = describe(decodeUtf8(given.subarray(i - 1, i + 1)));
      throw new AwkwardValueError(
        `the replacement has ${escape}, but a backslash must come before another, ` +
          `or before the number of a group, of which the pattern has ${groupCount}`,
      );
    }
    template.push(bytes.length, group);
  }
  return [Uint8Array.from(bytes), Int32Array.from([...template, bytes.length, -1])];
}
