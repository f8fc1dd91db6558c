// From repetition and definition levels to offsets and indexes. A node of the schema has a place
// for each entry whose repetition is at most `repeated` and whose definition is at least `defined`.
// A column in no list has no repetition levels.
import { fail, need } from "../status.ts";

/** 1 if the entry starts a place, else 0. */
function isPlace(repetition: number, definition: number, repeated: number, defined: number) {
  return ((repeated - repetition) | (definition - defined)) >>> 31 ^ 1;
}

/** How many places a node has. */
export function countPlaces(
  repetitions: Uint8Array,
  definitions: Uint8Array,
  repeated: number,
  defined: number,
): number {
  const isFlat = repetitions.length === 0;
  need(isFlat || repetitions.length === definitions.length);
  let count = 0;
  for (let i = 0; i < definitions.length; i++) {
    count += isPlace(isFlat ? 0 : repetitions[i], definitions[i], repeated, defined);
  }
  return count;
}

/** The offsets of a list in each place. Returns the number of items. */
export function placeOffsets(
  repetitions: Uint8Array,
  definitions: Uint8Array,
  repeated: number,
  defined: number,
  out: Int32Array,
): number {
  need(repetitions.length === definitions.length && out.length > 0);
  let lists = 0, items = 0;
  for (let i = 0; i < definitions.length && lists < out.length; i++) {
    const repetition = repetitions[i], definition = definitions[i];
    out[lists] = items;
    lists += isPlace(repetition, definition, repeated, defined);
    items += isPlace(repetition, definition, repeated + 1, defined + 1);
  }
  if (lists !== out.length - 1) fail("Malformed");
  out[lists] = items;
  return out[0] === 0 ? items : fail("Malformed");
}

/** For each place, how many present items come before it, or -1 if its own is missing. */
export function placeIndex(
  repetitions: Uint8Array,
  definitions: Uint8Array,
  repeated: number,
  defined: number,
  out: Int32Array,
): void {
  const isFlat = repetitions.length === 0;
  need(isFlat || repetitions.length === definitions.length);
  let places = 0, present = 0;
  for (let i = 0; i < definitions.length; i++) {
    if (!isPlace(isFlat ? 0 : repetitions[i], definitions[i], repeated, defined)) continue;
    if (places === out.length) fail("Malformed");
    const isPresent = (defined - definitions[i]) >>> 31;
    out[places++] = present | (isPresent - 1);
    present += isPresent;
  }
  if (places !== out.length) fail("Malformed");
}
