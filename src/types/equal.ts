import { sameParameters } from "./parameters.ts";
import type { AnyType } from "./type.ts";

interface Fields<T> {
  readonly contents: readonly T[];
  readonly fields: readonly string[];
  readonly isTuple: boolean;
}

/** The contents of `other` in the order of the fields of `record`, if both have the same fields. */
export function alignFields<T>(
  record: Fields<unknown>,
  other: Fields<T>,
): readonly T[] | undefined {
  if (record.isTuple !== other.isTuple || record.fields.length !== other.fields.length) return;
  if (record.fields.every((field, i) => field === other.fields[i])) return other.contents;
  const byName = new Map(other.fields.map((field, i) => [field, other.contents[i]]));
  if (!record.fields.every((field) => byName.has(field))) return;
  return record.fields.map((field) => byName.get(field)!);
}

/** Whether two lists pair off. `same` is an equivalence, so the first match is as good as any. */
export function sameMembers<T>(
  left: readonly T[],
  right: readonly T[],
  same: (a: T, b: T) => boolean,
): boolean {
  const unmatched = [...right];
  return left.length === right.length && left.every((member) => {
    const at = unmatched.findIndex((candidate) => same(member, candidate));
    return at >= 0 && unmatched.splice(at, 1).length > 0;
  });
}

export function sameType(a: AnyType, b: AnyType, allParameters = false): boolean {
  if (!sameParameters(a.parameters, b.parameters, allParameters)) return false;
  const same = (x: AnyType, y: AnyType) => sameType(x, y, allParameters);
  switch (a.kind) {
    case "unknown":
      return b.kind === a.kind;
    case "numpy":
      return b.kind === a.kind && a.primitive === b.primitive;
    case "regular":
      return b.kind === a.kind && a.size === b.size && same(a.content, b.content);
    case "array":
      return b.kind === a.kind && a.length === b.length && same(a.content, b.content);
    case "list":
    case "option":
    case "scalar":
      return b.kind === a.kind && same(a.content, b.content);
    case "record":
      return b.kind === a.kind &&
        (alignFields(a, b)?.every((content, i) => same(a.contents[i], content)) ?? false);
    case "union":
      return b.kind === a.kind && sameMembers(a.contents, b.contents, same);
  }
}
