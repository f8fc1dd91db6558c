// The options that reading and writing share.
import { AwkwardValueError } from "../../base/errors.ts";
import type { OptionRules } from "../../base/options.ts";

/** How JSON spells the numbers that it lacks. */
export interface JsonNumberOptions {
  /** The string that stands for NaN. */
  nanString?: string | null;
  /** The string that stands for positive infinity. */
  posinfString?: string | null;
  /** The string that stands for negative infinity. */
  neginfString?: string | null;
  /** The keys of the real and imaginary parts, in an object that stands for a complex number. */
  complexRecordFields?: readonly string[] | null;
}

/** The options for NaN and the two infinities, in the order in which kernels take them. */
export const SPECIAL_OPTIONS = ["nanString", "posinfString", "neginfString"] as const;

export const NUMBER_RULES: OptionRules = {
  nanString: ["string", "null"],
  posinfString: ["string", "null"],
  neginfString: ["string", "null"],
  complexRecordFields: ["strings", "null"],
};

export function checkComplexFields({ complexRecordFields: names }: JsonNumberOptions): void {
  if (!names || (names.length === 2 && names[0] !== names[1])) return;
  throw new AwkwardValueError(
    `complexRecordFields is ${JSON.stringify(names)}, but must be two different names`,
  );
}
