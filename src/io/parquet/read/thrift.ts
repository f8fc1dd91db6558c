// Thrift's compact protocol, with every field checked before it is believed. hyparquet's reader is
// not used because its time grows with the square of a number's length, which a file can choose.
import { FormatError } from "../../../base/errors.ts";
import { decodeUtf8 } from "../../../base/utf8.ts";
import { Cursor } from "../../../kernels/parquet_read/cursor.ts";

const TRUE = 1, FALSE = 2, BYTE = 3, I16 = 4, I32 = 5, I64 = 6, DOUBLE = 7, BINARY = 8;
const LIST = 9, SET = 10, MAP = 11, STRUCT = 12, UUID = 13;

/** Parquet's structs stay well within these. A field with a higher id is an extension. */
const MAX_DEPTH = 32, MAX_ID = 63;

class Fields {
  readonly values: unknown[] = [];
}

/** Gives `null` for the types that nothing here looks at. */
class Decoder extends Cursor {
  #byte(): number {
    return this.bytes[this.skip(1)];
  }

  /** In a list a boolean takes a byte, as it does not in a field. */
  value(type: number, depth: number): unknown {
    if (depth > MAX_DEPTH) throw new FormatError("it nests too deeply");
    switch (type) {
      case TRUE:
      case FALSE:
      case BYTE:
        return this.#byte() << 24 >> 24;
      case I16:
      case I32:
      case I64: {
        const low = this.zigzag();
        return this.high === low >> 31 ? low : (low >>> 0) + this.high * 2 ** 32;
      }
      case DOUBLE:
      case UUID:
        this.skip(type === UUID ? 16 : 8);
        return null;
      case BINARY:
        return this.bytes.subarray(this.skip(this.count()), this.at);
      case LIST:
      case SET: {
        const header = this.#byte(), length = header >> 4 === 15 ? this.count() : header >> 4;
        const items = [];
        while (items.length < length) items.push(this.value(header & 15, depth + 1));
        return items;
      }
      case MAP:
        for (let left = this.count(), types = left && this.#byte(); left > 0; left--) {
          this.value(types >> 4, depth + 1);
          this.value(types & 15, depth + 1);
        }
        return null;
      case STRUCT:
        return this.#fields(depth + 1);
    }
    throw new FormatError(`it has the unknown type ${type}`);
  }

  #fields(depth: number): Fields {
    const fields = new Fields();
    for (let id = 0, header; (header = this.#byte()) !== 0;) {
      const type = header & 15;
      id = header >> 4 ? id + (header >> 4) : this.zigzag();
      const value = type === TRUE || type === FALSE ? type === TRUE : this.value(type, depth);
      if (id >= 0 && id <= MAX_ID) fields.values[id] = value;
    }
    return fields;
  }
}

/** Asking for a field that is absent throws, unless there is a fallback. */
export class Struct {
  readonly #fields: Fields;

  constructor(private readonly name: string, fields: unknown) {
    if (!(fields instanceof Fields)) throw this.#damaged();
    this.#fields = fields;
  }

  #damaged(id?: number): FormatError {
    return new FormatError(`${this.name} is damaged${id ? ` in its field ${id}` : ""}`);
  }

  #get(id: number): unknown {
    return this.#fields.values[id];
  }

  has(id: number): boolean {
    return this.#get(id) !== undefined;
  }

  /** The field that a union holds. */
  choice(): number {
    return this.#fields.values.findIndex((value) => value !== undefined);
  }

  flag(id: number, fallback?: boolean): boolean {
    const value = this.#get(id) ?? fallback;
    if (typeof value !== "boolean") throw this.#damaged(id);
    return value;
  }

  integer(id: number, fallback?: number): number {
    const value = this.#get(id) ?? fallback;
    if (!Number.isSafeInteger(value)) throw this.#damaged(id);
    return value as number;
  }

  count(id: number, fallback?: number): number {
    const value = this.integer(id, fallback);
    if (value < 0) throw this.#damaged(id);
    return value;
  }

  text(id: number, fallback?: string): string {
    const value = this.#get(id);
    if (value instanceof Uint8Array) return decodeUtf8(value);
    if (value !== undefined || fallback === undefined) throw this.#damaged(id);
    return fallback;
  }

  struct(id: number, name: string = this.name): Struct {
    return new Struct(name, this.#get(id));
  }

  structs(id: number, name: string): Struct[] {
    const value = this.#get(id);
    if (!Array.isArray(value)) throw this.#damaged(id);
    return value.map((fields) => new Struct(name, fields));
  }
}

/** The struct that `bytes` start with, and how many of them it takes. */
export function readStruct(name: string, bytes: Uint8Array): [Struct, number] {
  const decoder = new Decoder(bytes);
  try {
    return [new Struct(name, decoder.value(STRUCT, 0)), decoder.at];
  } catch (cause) {
    if (!(cause instanceof FormatError)) throw cause;
    throw new FormatError(`${name} is damaged, ${decoder.at} bytes into it`, { cause });
  }
}
