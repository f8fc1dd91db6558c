import { constants, zstdCompressSync } from "node:zlib";
import { compress } from "../../src/io/codecs.ts";
import { kernels } from "../../src/kernels/backend.ts";
import { TYPESCRIPT_KERNELS } from "../../src/kernels/kernels.ts";
import { signatures } from "../../src/kernels/parquet_read/mod.ts";
import { PIECE_CODECS } from "../../src/kernels/parquet_read/piece_codecs.ts";
import * as e from "../parquet_read/encoders.ts";
import { assert } from "../support/assert.ts";
import { testKernels } from "../support/kernel_agreement.ts";
import { forSeeds, Random } from "../support/random.ts";

const bytes = (values: Iterable<number>) => Uint8Array.from(values);

/** Values up to `greatest`, with runs of equal ones. */
function streaks(random: Random, greatest: number): number[] {
  const change = random.pick([0.02, 0.3, 1]);
  let value = greatest;
  return random.array(random.length(), () => {
    return value = random.boolean(change) ? random.integer(0, greatest) : value;
  });
}

function levels(random: Random, encode) {
  const greatest = random.pick([1, 1, 2, 3, 6, 15, 20, 63, 100, 255]),
    values = streaks(random, greatest);
  return [bytes(encode(values, e.widthOf(greatest))), greatest, new Uint8Array(values.length)];
}

/** Levels, a node's thresholds, and how many places that node has. */
function places(random: Random, isFlat = random.boolean(0.3)) {
  const definitions = bytes(streaks(random, 4)).fill(4, 0, 1);
  const repetitions = definitions.map((_, i) => isFlat || i === 0 ? 0 : random.integer(0, 2));
  const repeated = random.integer(0, 2), defined = random.integer(0, 3);
  const count =
    definitions.filter((level, i) => level >= defined && repetitions[i] <= repeated).length;
  return { count, args: [isFlat ? bytes([]) : repetitions, definitions, repeated, defined] };
}

function words(random: Random): string[] {
  return random.array(
    random.length(),
    () => "ab".repeat(random.integer(0, 3)) + random.integer(0, 99),
  );
}

/** Stretches that each lead a compressor to another kind of block, literal or match. */
function compressible(random: Random, length: number): Uint8Array {
  const out = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const stop = Math.min(length, at + random.integer(1, random.pick([20, 2000, length])));
    const back = Math.min(at, random.pick([1, 3, 7, 8, 15, 300, 70_000])),
      spread = random.pick([1, 3, 60, 256]);
    const copies = back > 0 ? random.pick([0, 0, 0.9, 1]) : 0, skew = random.pick([1, 4]);
    for (; at < stop; at++) {
      out[at] = random.boolean(copies) ? out[at - back] : spread * random.float() ** skew;
    }
  }
  return out;
}

function zstd(random: Random, data: Uint8Array): Uint8Array {
  const params = {
    [constants.ZSTD_c_compressionLevel]: random.pick([-5, 1, 1, 3, 7, 16]),
    [constants.ZSTD_c_checksumFlag]: random.integer(0, 1),
    [constants.ZSTD_c_contentSizeFlag]: random.integer(0, 1),
    [constants.ZSTD_c_windowLog]: random.pick([10, 12, 20]),
  };
  return zstdCompressSync(data, { params });
}

/** The arguments that decompress `parts` to `sizes`. */
function pieces(codec: number, parts: Uint8Array[], sizes: number[]) {
  const sums = (lengths) =>
    Int32Array.from([0, ...lengths], (_, i) => lengths.slice(0, i).reduce((a, b) => a + b, 0));
  const bounds = sums(parts.map(({ length }) => length)), offsets = sums(sizes);
  const input = new Uint8Array(bounds.at(-1));
  parts.forEach((part, i) => input.set(part, bounds[i]));
  return [
    codec,
    input,
    bounds.slice(0, -1),
    bounds.slice(1),
    offsets,
    new Uint8Array(offsets.at(-1)),
  ];
}

testKernels(signatures, {
  countPlaces: (random) => places(random).args,
  decodeDeltas(random) {
    const dtype = random.pick(["int32", "int64"]), { data } = random.column(dtype, random.length());
    const encoded = e.deltas([...data], 8 * data.BYTES_PER_ELEMENT);
    return [bytes([...encoded, 1, 2]), { dtype, data: data.fill(dtype === "int64" ? 0n : 0) }];
  },
  decodeIndexes(random) {
    const size = Math.min(2 ** random.integer(0, 31), 2 ** 31 - 1),
      values = streaks(random, size - 1);
    const width = e.widthOf(size - 1) + random.integer(0, 1);
    return [bytes([width, ...e.runs(values, width)]), size, new Int32Array(values.length)];
  },
  decodeLegacyLevels: (random) => levels(random, e.legacyPacked),
  decodeLevels: (random) =>
    levels(
      random,
      (values, width) => e.runs(values, width, random.pick([1, 8]), random.pick([1, 9])),
    ),
  decompressPieces(random) {
    const codec = random.integer(0, 2), name = PIECE_CODECS[codec];
    const data = random.array(
      random.integer(0, 3),
      () => compressible(random, 10 * random.length()),
    );
    const parts = data.map((part) => name === "zstd" ? zstd(random, part) : compress(name, part));
    return pieces(codec, parts, data.map(({ length }) => length));
  },
  findPlainStrings(random) {
    const strings = words(random), encoded = strings.flatMap((text) => e.withLength(e.utf8(text)));
    return [bytes(encoded), new Int32Array(strings.length), new Int32Array(strings.length)];
  },
  int96Ticks(random) {
    const length = random.length(), span = random.pick([1e5, 1.1e5, 2e9]);
    const time = () => [
      ...e.little(random.integer(0, 864e11), 8),
      ...e.little(2440588 + random.integer(-span, span), 4),
    ];
    return [
      bytes(random.array(length, time).flat()),
      random.pick([1, 1e3, 1e9]),
      new BigInt64Array(length),
    ];
  },
  joinPrefixes(random) {
    const strings = words(random), prefixes = e.sharedPrefixes(strings);
    const suffixes = strings.map((text, i) => text.slice(prefixes[i])).join("");
    let total = 0;
    const offsets = Int32Array.from(["", ...strings], ({ length }) => total += length);
    return [Int32Array.from(prefixes), bytes(e.utf8(suffixes)), offsets, new Uint8Array(total)];
  },
  joinStreams(random) {
    const size = random.pick([1, 2, 4, 8, 11]), length = size * random.length();
    return [bytes(random.int32s(length, 0, 255)), size, new Uint8Array(length)];
  },
  placeIndex(random) {
    const { args, count } = places(random);
    return [...args, new Int32Array(count)];
  },
  placeOffsets(random) {
    const { args, count } = places(random, false);
    return [...args, new Int32Array(count + 1)];
  },
});

Deno.test("zstd frames of many blocks give back what was compressed", () =>
  forSeeds((random) => {
    const data = compressible(random, random.integer(0, random.pick([500, 20_000, 600_000])));
    const cut = random.pick([0, data.length >> 1]),
      skippable = [0x5a, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 9];
    const frames = [
      zstd(random, data.subarray(0, cut)),
      bytes(skippable),
      zstd(random, data.subarray(cut)),
    ];
    const args = pieces(0, [Buffer.concat(frames)], [data.length]);
    kernels().decompressPieces(...args);
    assert.deepEqual(args.at(-1), data);
  }, 40));

/** The bytes that a kernel set finds in a frame, or nothing if it refuses it. */
function unpacked(set, frame: Uint8Array, length: number) {
  const args = pieces(0, [frame], [length]), out = args[5] = new Uint8Array(length + 64);
  try {
    set.decompressPieces(...args);
    return out.subarray(0, length);
  } catch (error) {
    assert.equal(error.name, "FormatError");
  } finally {
    assert.deepEqual(out.subarray(length), new Uint8Array(64));
  }
}

Deno.test("a mutated zstd frame has one outcome in both sets, and stays inside its piece", () =>
  forSeeds((random) => {
    const data = compressible(random, random.pick([300, 3000, 9000])), frame = zstd(random, data);
    for (let i = 0; i < 30; i++) {
      const at = random.integer(4, Math.min(frame.length - 1, random.pick([12, 60, Infinity])));
      const changed = bytes(frame).with(at, frame[at] ^ 1 << i % 8);
      assert.deepEqual(
        unpacked(kernels(), changed, data.length),
        unpacked(TYPESCRIPT_KERNELS, changed, data.length),
      );
    }
  }, 60));

Deno.test("a zstd frame is refused if its end is missing or its codes make no sense", () => {
  const frame = (flags, header, block) =>
    bytes([...e.little(0xfd2fb528, 4), flags, 4, ...e.little(header, 3), ...block]);
  const raw = (flags, isLast) => frame(flags, 4 << 3 | isLast, [0, 1, 1, 0]);
  // Four literals of two symbols, whose weights are equal.
  const coded = (weight, stream) =>
    frame(32, 7 << 3 | 5, [...e.little(3 << 14 | 4 << 4 | 2, 3), 128, weight << 4, stream, 0]);
  for (const sound of [raw(32, 1), coded(1, 0b10110)]) {
    assert.deepEqual(unpacked(kernels(), sound, 4), bytes([0, 1, 1, 0]));
  }
  for (const damaged of [raw(32, 0), raw(32 | 4, 1), coded(2, 0b10110), coded(1, 0b101100)]) {
    assert.equal(unpacked(kernels(), damaged, 4), undefined);
  }
});

Deno.test("a zstd match may lie more than 32 MiB back", () => {
  const data = new Uint8Array(2 ** 25 + 5000), noise = new Random(1).int32s(2000, 0, 255);
  for (const at of [0, data.length - noise.length]) data.set(noise, at);
  const params = { [constants.ZSTD_c_windowLog]: 26, [constants.ZSTD_c_compressionLevel]: 1 };
  const frame = zstdCompressSync(data, { params });
  assert.ok(frame.length < 2 * noise.length);
  assert.equal(Buffer.compare(unpacked(kernels(), frame, data.length), data), 0);
});
