import { checkLimit } from "./limits.ts";

/** Every spelling of a pattern with `{a,b}` in it. */
export function expandBraces(pattern: string): string[] {
  const done: string[] = [], pending = [pattern];
  let bytes = 0;
  for (let next; (next = pending.pop()) !== undefined;) {
    checkLimit("patternBytes", bytes += next.length, "the size of the expanded pattern");
    const match = /\{([^{}]*)\}/.exec(next);
    if (!match) {
      done.push(next);
      continue;
    }
    const before = next.slice(0, match.index), after = next.slice(match.index + match[0].length);
    for (const choice of match[1].split(",").reverse()) pending.push(before + choice + after);
  }
  return done;
}

function inClass(members: string[], character: string): boolean {
  const negated = members[0] === "!";
  for (let i = +negated; i < members.length; i++) {
    const low = members[i];
    const high = members[i + 1] === "-" && i + 2 < members.length ? members[i += 2] : low;
    if (character >= low && character <= high) return !negated;
  }
  return negated;
}

/** Whether a name matches a pattern with `*`, `?` and `[a-z]`, or is the pattern itself. */
export function matchesGlob(pattern: string, name: string): boolean {
  if (pattern === name || !/[*?[]/.test(pattern)) return pattern === name;
  const tokens = pattern.match(/\[!?.[^\]]*\]|./gsu)!, characters = [...name];
  const accepts = (token: string | undefined, character: string) =>
    token === "?" || token === character ||
    (token !== undefined && token.length > 2 && inClass([...token.slice(1, -1)], character));
  // Only the last star is ever retried, so the time is at most the product of the lengths.
  let token = 0, at = 0, star = -1, resume = 0;
  while (at < characters.length) {
    if (tokens[token] === "*") star = token++, resume = at;
    else if (accepts(tokens[token], characters[at])) token++, at++;
    else if (star >= 0) token = star + 1, at = ++resume;
    else return false;
  }
  return tokens.slice(token).every((rest) => rest === "*");
}
