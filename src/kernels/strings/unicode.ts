import { CLASS_SIZE } from "./characters.ts";
import { CLASSES, RUNS } from "./unicode_data.ts";

/** The class of each code point, and the numbers of each of 256 classes. */
export type UnicodeTables = readonly [classes: Uint8Array, details: Int32Array];

let tables: UnicodeTables | undefined;

function numbersOf(packed: string): number[] {
  return packed.trim().split(/\s/).map((digits) => parseInt(digits, 36));
}

/** The tables that kernels of both sets are given. They are unpacked on first use. */
export function unicodeTables(): UnicodeTables {
  if (tables) return tables;
  const classes = new Uint8Array(0x110000), details = new Int32Array(256 * CLASS_SIZE);
  const runs = numbersOf(RUNS);
  for (let i = 0, point = 0; i < runs.length; i += 2) {
    classes.fill(runs[i + 1], point, point += runs[i]);
  }
  details.set(numbersOf(CLASSES));
  return tables = [classes, details];
}

/** The code points below `limit` that have a trait. */
export function pointsWith(trait: number, limit: number): number[] {
  const [classes, details] = unicodeTables(), points = [];
  for (let point = 0; point < limit; point++) {
    if (details[CLASS_SIZE * classes[point]] & trait) points.push(point);
  }
  return points;
}
