import { signatures } from "../../src/kernels/parquet_write/mod.ts";
import { runsBound } from "../../src/kernels/parquet_write/runs.ts";
import { testKernels } from "../support/kernel_agreement.ts";

const bytes = (length) => new Uint8Array(length);
const ints = (length) => new Int32Array(length);
const noise = (random, length, high = 255) => Uint8Array.from(random.int32s(length, 0, high));

/** Repetitions, definitions, the current level, and how many slots have it. */
function levels(random) {
  const length = random.length(),
    level = random.integer(0, 3),
    chance = random.pick([0.5, 0.99, 1]);
  const definitions = bytes(length).map(() =>
    random.boolean(chance) ? level : random.integer(0, level)
  );
  const rows = definitions.filter((definition) => definition === level).length;
  return [noise(random, length, 2), definitions, level, rows];
}

function strings(random, count) {
  const offsets = random.offsets(count);
  return [noise(random, offsets.at(-1), 1).map((bit) => 200 * bit), offsets];
}

testKernels(signatures, {
  cutPage: (random) => [...levels(random).slice(0, 3), 1 + random.length(), ints(2)],
  encodeByteArrays(random) {
    const count = random.length(), [data, offsets] = strings(random, count);
    return [data, offsets, bytes(data.length + 4 * count)];
  },
  encodeByteStreams(random) {
    const width = random.pick([4, 8]), size = width * random.length();
    return [noise(random, size), width, bytes(size)];
  },
  encodeInt96(random) {
    const count = random.length();
    return [
      random.column("int64", count).data,
      random.column("int32", count).data,
      bytes(12 * count),
    ];
  },
  encodeRuns: {
    arguments(random) {
      const isWide = random.boolean(), width = random.integer(1, isWide ? 31 : 8);
      const length = random.length() * random.pick([1, 5]), change = random.pick([0.02, 0.2, 1]);
      let value = 0;
      const data = (isWide ? ints : bytes)(length).map(() =>
        value = random.boolean(change) ? random.integer(0, 2 ** width - 1) : value
      );
      return [{ dtype: isWide ? "int32" : "uint8", data }, width, bytes(runsBound(length, width))];
    },
    observe: (args, size) => args[2].subarray(0, size),
  },
  findStringBounds: (random) => [...strings(random, 1 + random.length()), ints(2)],
  shredLists(random) {
    const [repetitions, definitions, level, rows] = levels(random), offsets = random.offsets(rows);
    const filled = offsets.filter((offset, i) => i > 0 && offset > offsets[i - 1]).length;
    const size = definitions.length - filled + offsets.at(-1);
    return [repetitions, definitions, level, 3, offsets, bytes(size), bytes(size)];
  },
  shredOptions(random) {
    const [, definitions, level, rows] = levels(random);
    return [definitions, level, random.mask(rows), bytes(definitions.length)];
  },
});
