// Regular expressions. `re2js` parses and compiles them, and its instructions are read here.
// deno-lint-ignore no-import-prefix -- a program outside the project does not see its import map
import { RE2JS, RE2JSSyntaxException } from "npm:re2js@2.10.0";
import { AwkwardValueError, describe, LimitError } from "../../base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import type { Pattern } from "../../kernels/strings/program.ts";
import { assemble, type Node } from "./assemble.ts";

/** An instruction of `re2js`, which does not export their class. */
interface Instruction {
  op: number;
  out: number;
  arg: number;
  runes: ArrayLike<number>;
}

const OP = { alt: 1, altMatch: 2, capture: 3, emptyWidth: 4, fail: 5, match: 6, nop: 7, rune: 8 };
const FOLDS_CASE = 1;
/** More than any pattern makes without a counted repeat. */
const INSTRUCTIONS_PER_BYTE = 4;

export interface Regex {
  readonly pattern: Pattern;
  /** Each group's name, or `undefined`. */
  readonly groups: readonly (string | undefined)[];
}

/** Says why RE2's syntax lacks something that other dialects have. */
function reasonFor({ error, input }: RE2JSSyntaxException): string {
  const at = input ?? "";
  const lacking = /^\(\?<?[=!]/.test(at)
    ? "lookaround"
    : /^(\\[1-9gk]|\(\?P(=|$))/.test(at)
    ? "backreferences"
    : "";
  const reason = lacking ? `${lacking} cannot be matched in linear time` : error;
  return at ? `${reason}, at ${describe(at)}` : reason;
}

function parse(source: string, ignoreCase: boolean): RE2JS {
  try {
    return RE2JS.compile(source, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    const errorClass = /too (large|deeply)/.test(error.error) ? LimitError : AwkwardValueError;
    throw new errorClass(`the pattern ${describe(source)} is refused: ${reasonFor(error)}`);
  }
}

/** Only characters that have another case come here, so this stays small. */
const folded = new Map<number, number[]>();

/** A character in all its cases. `re2js` lists them only in a class with something else in it. */
function casesOf(point: number): number[] {
  if (!folded.has(point)) {
    const { prog } = parse(`[\\x{${point.toString(16)}}\\x{10ffff}]`, true).re2();
    folded.set(point, Array.from((prog.inst[prog.start] as Instruction).runes).slice(0, -2));
  }
  return folded.get(point)!;
}

function rangesOf({ op, arg, runes }: Instruction): ArrayLike<number> {
  if (runes.length !== 1) return runes;
  const point = runes[0];
  return op === OP.rune && arg & FOLDS_CASE ? casesOf(point) : [point, point];
}

export interface RegexOptions {
  ignoreCase?: boolean;
  /** Note where each group is in a match. */
  captures?: boolean;
}

/** For bytestrings, each character of `source` stands for a byte. */
export function compileRegex(
  source: string,
  isUtf8: boolean,
  { ignoreCase = false, captures = false }: RegexOptions,
): Regex {
  const parsed = parse(source, ignoreCase), { prog } = parsed.re2();
  const instructions: Instruction[] = prog.inst;
  const size = Math.floor(instructions.length / INSTRUCTIONS_PER_BYTE);
  checkLimit("patternBytes", size, "the size of the pattern with its repeats written out");
  const skipped = (at: number): number => {
    const isIdle = (op: number) => op === OP.nop || (op === OP.capture && !captures);
    while (isIdle(instructions[at].op)) at = instructions[at].out;
    return at;
  };
  const nodeAt = (at: number): Node => {
    const instruction = instructions[at], { op, arg } = instruction;
    if (op === OP.match || op === OP.fail) {
      return { operation: op === OP.match ? "match" : "fail", exits: [] };
    }
    const next = skipped(instruction.out);
    if (op >= OP.rune) return { operation: "one", exits: [next], ranges: rangesOf(instruction) };
    if (op === OP.capture) return { operation: "save", exits: [next], argument: arg };
    if (op === OP.emptyWidth) return { operation: "check", exits: [next], argument: arg };
    const body = instructions[next];
    return body.op >= OP.rune && skipped(body.out) === at
      ? { operation: "run", exits: [skipped(arg)], ranges: rangesOf(body) }
      : { operation: "branch", exits: [next, skipped(arg)] };
  };
  const groups = new Array<string | undefined>(parsed.groupCount()).fill(undefined);
  for (const [name, number] of Object.entries(parsed.namedGroups())) groups[number - 1] = name;
  return {
    pattern: assemble(skipped(prog.start), nodeAt, isUtf8, captures ? groups.length : 0),
    groups,
  };
}
