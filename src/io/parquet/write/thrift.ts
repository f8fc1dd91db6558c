// The structures of `parquet.thrift`, in which a field is known by its number.
// deno-lint-ignore-file no-import-prefix -- a program outside the project does not see its import map
import { ByteWriter } from "npm:hyparquet-writer@0.17.0/src/bytewriter.js";
import { serializeTCompactProtocol, ThriftStruct } from "npm:hyparquet-writer@0.17.0/src/thrift.js";

/** A number is an i32 and a bigint an i64. Undefined fields are left out. */
export type Value = boolean | number | bigint | string | Uint8Array | Struct | Value[] | undefined;

export type Struct = ThriftStruct | { [field: `field_${number}`]: Value };

export function struct(fields: Readonly<Record<number, Value>>): Struct {
  return Object.fromEntries(Object.entries(fields).map(([id, value]) => [`field_${id}`, value]));
}

/** `IntType`, whose width is the format's only i8. */
export function integerType(bits: number, isSigned: boolean): Struct {
  const TRUE = 1, FALSE = 2, BYTE = 3;
  return new ThriftStruct([[1, BYTE, bits], [2, isSigned ? TRUE : FALSE, isSigned]]);
}

export function serialize(value: Struct): Uint8Array {
  const writer = new ByteWriter(64);
  serializeTCompactProtocol(writer, value as Record<`field_${number}`, Value>);
  return writer.getBytes();
}

/** The members of the format's enums that are written. */
export const TYPES = {
  BOOLEAN: 0,
  INT32: 1,
  INT64: 2,
  INT96: 3,
  FLOAT: 4,
  DOUBLE: 5,
  BYTE_ARRAY: 6,
  FIXED_LEN_BYTE_ARRAY: 7,
} as const;
export const REPETITIONS = { REQUIRED: 0, OPTIONAL: 1, REPEATED: 2 } as const;
export const PAGES = { DATA: 0, DICTIONARY: 2, DATA_V2: 3 } as const;
export const ENCODINGS = {
  PLAIN: 0,
  PLAIN_DICTIONARY: 2,
  RLE: 3,
  RLE_DICTIONARY: 8,
  BYTE_STREAM_SPLIT: 9,
} as const;
export const CODECS: Readonly<Record<string, number>> = {
  none: 0,
  snappy: 1,
  gzip: 2,
  brotli: 4,
  zstd: 6,
  lz4_block: 7,
};
export const CONVERTED = {
  UTF8: 0,
  LIST: 3,
  DATE: 6,
  TIMESTAMP_MILLIS: 9,
  TIMESTAMP_MICROS: 10,
  UINT_8: 11,
  INT_8: 15,
} as const;
export const LOGICAL = {
  STRING: 1,
  LIST: 3,
  DATE: 6,
  TIMESTAMP: 8,
  INTEGER: 10,
  NULL: 11,
  FLOAT16: 15,
} as const;
export const TIME_UNITS: Readonly<Record<string, number>> = { ms: 1, us: 2, ns: 3 };
