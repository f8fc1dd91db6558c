// JSON as Python has it: NaN and the infinities are bare words, and integers have any size.

/** A string is matched first, so that its text is left alone. */
const TOKENS = /"(?:[^"\\]|\\.)*"?|NaN|-?Infinity|-?\d[\d.eE+-]*/gs;

/** Stands before what JSON cannot hold, inside a string. No text has it by chance. */
const MARK = `mark${Math.random().toString(36).slice(2)}:`;

function marked(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return MARK + value;
  if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  // With an exponent, a large float does not read back as an integer.
  return MARK + value.toExponential();
}

export function printPythonJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, marked, indent).replace(RegExp(`"${MARK}([^"]*)"`, "g"), "$1");
}

export interface ParseOptions {
  /** Gives an integer that a double cannot hold as a `bigint`, rather than round it. */
  bigints?: boolean;
  /** Changes each value, the innermost first. */
  revive?: (value: unknown) => unknown;
}

/** Throws a `SyntaxError` for other text. */
export function parsePythonJson(text: string, { bigints, revive }: ParseOptions = {}): unknown {
  const isLarge = (word: string) => /^-?\d+$/.test(word) && !Number.isSafeInteger(Number(word));
  const quoted = !/NaN|Infinity|\d{16}/.test(text) ? text : text.replace(
    TOKENS,
    (word) => /^-?[NI]/.test(word) || (bigints && isLarge(word)) ? `"${MARK}${word}"` : word,
  );
  if (quoted === text && !revive) return JSON.parse(text);
  return JSON.parse(quoted, (_, value) => {
    if (typeof value !== "string" || !value.startsWith(MARK)) return revive ? revive(value) : value;
    const word = value.slice(MARK.length);
    return isLarge(word) ? BigInt(word) : Number(word);
  });
}
