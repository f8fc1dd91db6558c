import { AwkwardValueError, named } from "./errors.ts";
import { checkArgument } from "./options.ts";
import { attoseconds, dateToAttoseconds, floorDivide, formatDate, NAT } from "./time_units.ts";

/** A complex number. */
export class Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;

  /** Makes `re + im i`. */
  constructor(re: number, im: number = 0) {
    if (typeof re !== "number" || typeof im !== "number") {
      named("ak.Complex", () => [re, im].forEach((x) => checkArgument("a part", x, "number")));
    }
    this.re = re;
    this.im = im;
  }

  /** The number as text, such as `1+2i`. */
  toString(): string {
    return `${this.re}${this.im < 0 ? "" : "+"}${this.im}i`;
  }
}

const checkedUnits = new Set([""]);

function checkTime(call: string, ticks: bigint, unit: string): void {
  if (typeof ticks === "bigint" && BigInt.asIntN(64, ticks) === ticks && checkedUnits.has(unit)) {
    return;
  }
  named(call, () => {
    checkArgument("ticks", ticks, "bigint");
    checkArgument("unit", unit, "string");
    if (BigInt.asIntN(64, ticks) !== ticks) {
      throw new AwkwardValueError(`ticks is ${ticks}, but must fit in 64 bits`);
    }
    attoseconds(unit);
    checkedUnits.add(unit);
  });
}

/** A moment, as NumPy's `datetime64` holds it: a count of units since 1970, in UTC. */
export class Datetime {
  /** The count of units. −2^63 is "not a time". */
  readonly ticks: bigint;
  /** One of `Y M W D h m s ms us ns ps fs as`, optionally after a multiplier, as in `"15m"`. */
  readonly unit: string;

  /** Makes the moment that is `ticks` units after the start of 1970. */
  constructor(ticks: bigint, unit: string) {
    checkTime("ak.Datetime", ticks, unit);
    this.ticks = ticks;
    this.unit = unit;
  }

  /** The moment as a `Date`, rounded down to a millisecond. "Not a time" is an invalid `Date`. */
  toDate(): Date {
    if (this.ticks === NAT || this.unit === "") return new Date(NaN);
    const time = dateToAttoseconds(this.ticks, this.unit);
    return new Date(Number(floorDivide(time, attoseconds("ms"))));
  }

  /** The moment in ISO 8601, to the precision of its unit, or `NaT`. */
  toString(): string {
    if (this.ticks === NAT) return "NaT";
    return this.unit === "" ? String(this.ticks) : formatDate(this.ticks, this.unit);
  }

  /** The same text as `toString`, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/** A duration, as NumPy's `timedelta64` holds it: a count of units. */
export class Timedelta {
  /** The count of units. −2^63 is "not a time". */
  readonly ticks: bigint;
  /** The same units as those of {@linkcode Datetime}. */
  readonly unit: string;

  /** Makes a duration of `ticks` units. */
  constructor(ticks: bigint, unit: string) {
    checkTime("ak.Timedelta", ticks, unit);
    this.ticks = ticks;
    this.unit = unit;
  }

  /** The moment that is this long after the start of 1970. */
  toDate(): Date {
    return new Datetime(this.ticks, this.unit).toDate();
  }

  /** The duration in ISO 8601, such as `PT1.5S` or `P3D`, or `NaT`. */
  toString(): string {
    if (this.ticks === NAT) return "NaT";
    if (this.unit === "") return String(this.ticks);
    const sign = this.ticks < 0n ? "-" : "";
    const length = (this.ticks < 0n ? -this.ticks : this.ticks) * attoseconds(this.unit);
    const base = this.unit.replace(/^\d+/, "");
    if ("YMWD".includes(base)) return `${sign}P${length / attoseconds(base)}${base}`;
    if ("hm".includes(base)) return `${sign}PT${length / attoseconds(base)}${base.toUpperCase()}`;
    const digits = String(length).padStart(19, "0");
    return `${sign}PT${`${digits.slice(0, -18)}.${digits.slice(-18)}`.replace(/\.?0*$/, "")}S`;
  }

  /** The same text as `toString`, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/** A record without field names, as input. Made by {@linkcode tuple}. */
export class Tuple<Items extends readonly unknown[] = readonly unknown[]> {
  /** The value of each slot. */
  readonly items: Items;

  /** Wraps the values of the slots. */
  constructor(items: Items) {
    this.items = items;
  }
}

/**
 * Marks values as one tuple, where a JS array would be a list.
 *
 * @example
 * ```ts
 * import * as ak from "@awkward-ts/awkward";
 * import assert from "node:assert/strict";
 *
 * assert.equal(String(ak.array([ak.tuple(1, "a")]).type), "1 * (int64, string)");
 * ```
 */
export function tuple<Items extends unknown[]>(...items: Items): Tuple<Items> {
  return new Tuple(items);
}

/** One number, boolean or time. */
export type Scalar = number | bigint | boolean | Complex | Datetime | Timedelta;
