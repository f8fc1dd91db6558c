// JS values into slots.
import { dtypeInfo, isTypedArray, timeDtype } from "../base/dtype.ts";
import { AwkwardTypeError, describe } from "../base/errors.ts";
import { checkDepth } from "../base/limits.ts";
import { isPlainObject } from "../base/options.ts";
import { Complex, Datetime, Timedelta, Tuple } from "../base/scalars.ts";
import { NAT } from "../base/time_units.ts";
import { listAt, locate, RecordItem, scalarReader } from "../layout/items.ts";
import { Content, type Layout, NumpyArray } from "../layout/nodes.ts";
import { isText } from "../types/parameters.ts";
import { DEFAULT_GROWTH, type Growth } from "./growable.ts";
import { Slot } from "./slot.ts";
import { Wrapper } from "./wrapper.ts";

function isFloat(value: number): boolean {
  return !Number.isSafeInteger(value) || (value === 0 && 1 / value < 0);
}

/** Copies a row of a layout, in which a whole float is still known to be a float. */
function appendRow(slot: Slot, layout: Layout, row: number, depth: number): void {
  const place = locate(layout, row);
  if (!place) return slot.addMissing();
  const { node, at } = place;
  if (node.kind === "NumpyArray") {
    const value = scalarReader(node)(at);
    if (dtypeInfo(node.dtype).kind !== "float") return append(slot, value, depth);
    slot.numbers().add(value as number, true);
  } else if (node.kind === "RecordArray") {
    checkDepth(depth);
    const name = node.parameters.__record__ as string | undefined;
    const records = node.isTuple ? slot.tuples(node.fields.length) : slot.records(name);
    node.fields.forEach((field, i) =>
      appendRow(records.field(field), node.contents[i], at, depth + 1)
    );
    records.close();
  } else if (isText(node)) {
    const { data } = listAt(node, at) as NumpyArray;
    slot.texts(node.parameters.__array__ === "string").add(data as Uint8Array);
  } else appendLayout(slot, listAt(node, at), depth);
  slot.commit();
}

function appendLayout(slot: Slot, layout: Layout, depth: number): void {
  checkDepth(depth);
  const lists = slot.lists();
  for (let i = 0; i < layout.length; i++) appendRow(lists.items, layout, i, depth + 1);
  lists.close();
}

function appendRecord(slot: Slot, value: object, depth: number): void {
  const records = slot.records();
  // The engine reads the fields of a `for in` loop by position, and drops this form of the test.
  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    append(records.field(key), (value as Record<string, unknown>)[key], depth + 1);
  }
  records.close();
}

function appendMap(slot: Slot, value: Map<unknown, unknown>, depth: number): void {
  const records = slot.records();
  for (const [key, item] of value) {
    if (typeof key !== "string") {
      throw new AwkwardTypeError(
        `a Map has the key ${describe(key)}, but fields are named by strings`,
      );
    }
    append(records.field(key), item, depth + 1);
  }
  records.close();
}

/** Adds an object that is neither a JS array nor a plain one. */
function appendInstance(slot: Slot, value: object, depth: number): void {
  if (value instanceof Uint8Array) slot.texts(false).add(value);
  else if (value instanceof Complex) slot.numbers().addComplex(value.re, value.im);
  else if (value instanceof Datetime) {
    slot.times(timeDtype("datetime", value.unit)).add(value.ticks);
  } else if (value instanceof Timedelta) {
    slot.times(timeDtype("timedelta", value.unit)).add(value.ticks);
  } else if (value instanceof Date) {
    slot.times("datetime64[ms]").add(Number.isNaN(value.getTime()) ? NAT : BigInt(value.getTime()));
  } else if (value instanceof Tuple) {
    const tuples = slot.tuples(value.items.length);
    for (let i = 0; i < value.items.length; i++) append(tuples.field(i), value.items[i], depth + 1);
    tuples.close();
  } else if (value instanceof Map) appendMap(slot, value, depth);
  else if (value instanceof Content) appendLayout(slot, value as Layout, depth);
  else if (isTypedArray(value)) appendLayout(slot, new NumpyArray(value), depth);
  else if (Symbol.iterator in value) {
    const lists = slot.lists();
    for (const item of value as Iterable<unknown>) append(lists.items, item, depth + 1);
    lists.close();
  } else if (Object.prototype.toString.call(value) === "[object Object]") {
    appendRecord(slot, value, depth);
  } else throw new AwkwardTypeError(`an array cannot hold ${describe(value)}`);
}

/** Adds any JS value to a slot as one row. `depth` counts the lists and records around it. */
export function append(slot: Slot, value: unknown, depth: number): void {
  if (typeof value === "number") slot.numbers().add(value, isFloat(value));
  else if (typeof value === "string") slot.texts(true).add(value);
  else if (value === null || value === undefined) return slot.addMissing();
  else if (typeof value === "boolean") slot.booleans().add(value);
  else if (typeof value === "bigint") slot.numbers().addBigint(value);
  else if (typeof value !== "object") {
    throw new AwkwardTypeError(`an array cannot hold ${describe(value)}`);
  } else if (Array.isArray(value)) {
    checkDepth(depth);
    const lists = slot.lists(), { items } = lists;
    for (let i = 0; i < value.length; i++) append(items, value[i], depth + 1);
    lists.close();
  } else {
    checkDepth(depth);
    // The first test is many times faster, and the second allows for a field of that name.
    if ((value.constructor === Object || isPlainObject(value)) && !(Symbol.iterator in value)) {
      appendRecord(slot, value, depth);
    } else if (value instanceof Wrapper) return append(slot, value.layout, depth);
    else if (value instanceof RecordItem) return appendRow(slot, value.array, value.at, depth);
    else appendInstance(slot, value, depth);
  }
  slot.commit();
}

/** A layout whose only row is `value`. */
export function layoutOfOne(value: unknown, growth: Growth = DEFAULT_GROWTH): Layout {
  const slot = new Slot({ ...growth, isUsedOnce: true });
  append(slot, value, 1);
  return slot.snapshot();
}
