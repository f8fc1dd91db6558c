// The kinds of value that a slot can collect, each in buffers of its own.
import type { Dtype } from "../base/dtype.ts";
import { AwkwardValueError } from "../base/errors.ts";
import { encodeUtf8Into } from "../base/utf8.ts";
import { complexOf, convertColumn } from "../kernels/convert.ts";
import { compute } from "../kernels/expression.ts";
import { type Layout, ListOffsetArray, NumpyArray, RecordArray } from "../layout/nodes.ts";
import { SparseIndexes } from "../layout/sparse.ts";
import { leafOf } from "../layout/views.ts";
import { BYTE, BYTESTRING, CHAR, STRING } from "../types/parameters.ts";
import { Growable, type Growth } from "./growable.ts";
import { Slot } from "./slot.ts";

export interface Member {
  /** The finished values. A list or record that is still open is left out. */
  snapshot(): Layout;
}

export class Booleans implements Member {
  readonly #values: Growable<Uint8Array>;

  constructor(growth: Growth) {
    this.#values = new Growable(Uint8Array, growth);
  }

  add(value: boolean): void {
    const at = this.#values.extend(1);
    this.#values.data[at] = +value;
  }

  snapshot(): Layout {
    return leafOf({ dtype: "bool", data: this.#values.snapshot() });
  }
}

/** Integers until a float arrives, and floats until a complex number does. */
export class Numbers implements Member {
  readonly #values: Growable<Float64Array>;
  #imaginary?: Growable<Float64Array>;
  /** The bits of every integer, kept only once one is too large for a double. */
  #exact?: Growable<BigInt64Array>;
  #isFloat = false;
  #isUnsigned = false;

  constructor(private readonly growth: Growth) {
    this.#values = new Growable(Float64Array, growth);
  }

  add(value: number, isFloat: boolean): void {
    const at = this.#values.extend(1);
    this.#values.data[at] = value;
    if (isFloat) this.#isFloat = true;
  }

  addBigint(value: bigint): void {
    if (value < -(2n ** 63n) || value >= 2n ** 64n) {
      throw new AwkwardValueError(`the integer ${value} does not fit in 64 bits`);
    }
    this.add(Number(value), false);
    if (Number.isSafeInteger(Number(value))) return;
    this.#isUnsigned ||= value >= 2n ** 63n;
    const exact = this.#exact ??= new Growable(BigInt64Array, this.growth);
    exact.extend(this.#values.length - exact.length);
    exact.data[exact.length - 1] = value;
  }

  addComplex(re: number, im: number): void {
    this.add(re, true);
    const imaginary = this.#imaginary ??= new Growable(Float64Array, this.growth);
    imaginary.extend(this.#values.length - imaginary.length);
    imaginary.data[imaginary.length - 1] = im;
  }

  snapshot(): Layout {
    const { length } = this.#values, dtype = "float64";
    const values = { dtype, data: this.#values.snapshot() } as const;
    if (this.#imaginary) {
      this.#imaginary.extend(length - this.#imaginary.length);
      const imaginary = { dtype, data: this.#imaginary.snapshot() } as const;
      return leafOf(compute(complexOf("complex128", values, imaginary), length));
    }
    if (this.#isFloat) return leafOf(values);
    if (this.#isUnsigned && values.data.some((value) => value < 0)) {
      throw new AwkwardValueError(
        "no 64-bit integer type holds both negative integers and those of 2^63 or more",
      );
    }
    const integers = convertColumn(values, this.#isUnsigned ? "uint64" : "int64");
    for (let i = 0; i < (this.#exact?.length ?? 0); i++) {
      if (!Number.isSafeInteger(values.data[i])) integers.data[i] = this.#exact!.data[i];
    }
    return leafOf(integers);
  }
}

export class Times implements Member {
  readonly #ticks: Growable<BigInt64Array>;

  constructor(growth: Growth, private readonly dtype: Dtype) {
    this.#ticks = new Growable(BigInt64Array, growth);
  }

  add(ticks: bigint): void {
    const at = this.#ticks.extend(1);
    this.#ticks.data[at] = ticks;
  }

  snapshot(): Layout {
    return leafOf({ dtype: this.dtype, data: this.#ticks.snapshot() });
  }
}

class Offsets extends Growable<Int32Array> {
  constructor(growth: Growth) {
    super(Int32Array, growth);
    this.extend(1);
  }

  close(stop: number): void {
    const at = this.extend(1);
    this.data[at] = stop;
  }
}

/** Strings or bytestrings. */
export class Texts implements Member {
  readonly #offsets: Offsets;
  readonly #bytes: Growable<Uint8Array>;

  constructor(growth: Growth, private readonly isString: boolean) {
    this.#offsets = new Offsets(growth);
    this.#bytes = new Growable(Uint8Array, growth);
  }

  add(value: string | Uint8Array): void {
    const bytes = this.#bytes, isString = typeof value === "string";
    const at = bytes.extend(isString ? 3 * value.length : value.length);
    if (isString) bytes.length = encodeUtf8Into(value, bytes.data, at);
    else bytes.data.set(value, at);
    this.#offsets.close(bytes.length);
  }

  snapshot(): Layout {
    const content = new NumpyArray(this.#bytes.snapshot(), {
      parameters: this.isString ? CHAR : BYTE,
    });
    const parameters = this.isString ? STRING : BYTESTRING;
    return new ListOffsetArray(this.#offsets.snapshot(), content, { parameters });
  }
}

export class Lists implements Member {
  /** Where the items of the open list go. */
  readonly items: Slot;
  readonly #offsets: Offsets;

  constructor(growth: Growth) {
    this.items = new Slot(growth);
    this.#offsets = new Offsets(growth);
  }

  close(): void {
    this.#offsets.close(this.items.length);
  }

  snapshot(): Layout {
    return new ListOffsetArray(this.#offsets.snapshot(), this.items.snapshot());
  }
}

/** Records of one name, or tuples of one size. A field that a row lacks is missing in it. */
export class Records implements Member {
  readonly #names: string[] = [];
  readonly #slots: Slot[] = [];
  readonly #positions = new Map<string, number>();
  #length = 0;
  /** Rows mostly give their fields in one order, so the next one is tried before any look-up. */
  #next = 0;

  constructor(
    private readonly growth: Growth,
    private readonly name: string | null,
    private readonly size?: number,
  ) {
    for (let i = 0; i < (size ?? 0); i++) this.#positionOf(String(i));
  }

  #positionOf(field: string): number {
    let position = this.#positions.get(field);
    if (position === undefined) {
      this.#positions.set(field, position = this.#names.push(field) - 1);
      this.#slots.push(new Slot(this.growth));
    }
    return position;
  }

  /** Where the value of a field of the open record goes. A tuple's fields go by position. */
  field(field: string | number): Slot {
    const position = typeof field === "number"
      ? field
      : this.#names[this.#next] === field
      ? this.#next
      : this.#positionOf(field);
    const slot = this.#slots[position];
    this.#next = position + 1;
    if (slot.length < this.#length) slot.addMissing(this.#length - slot.length);
    else if (slot.length > this.#length) {
      throw new AwkwardValueError(
        `the field ${JSON.stringify(field)} is given twice in one record`,
      );
    }
    return slot;
  }

  close(): void {
    this.#length++;
    this.#next = 0;
  }

  snapshot(): Layout {
    const length = this.#length, shared = new SparseIndexes(length);
    const contents = this.#slots.map((slot) =>
      slot.snapshot(Math.max(length, slot.length), shared)
    );
    const fields = this.size === undefined ? this.#names : null;
    return new RecordArray(contents, fields, { length, parameters: { __record__: this.name } });
  }
}
