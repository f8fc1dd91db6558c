import { signatures } from "../../src/kernels/arrow/mod.ts";
import { testKernels } from "../support/kernel_agreement.ts";

/** Integers of every width, some with many bytes of sign, and now and then one past 256 bits. */
function decimals(random) {
  const count = random.integer(0, 20), bigEndian = random.boolean(), offsets = [0], bytes = [];
  for (let i = 0; i < count; i++) {
    const size = random.pick([4, 8, 16, 32, random.integer(0, 40)]), sign = random.pick([0, 255]);
    const used = random.integer(0, random.boolean(0.99) ? 31 : 40);
    const own = random.array(size, (at) => at < used ? random.integer(0, 255) : sign);
    offsets.push(bytes.push(...bigEndian ? own.reverse() : own));
  }
  const scale = random.pick([0, 2, 22, 23, random.integer(-400, 400)]);
  return [count, Uint8Array.from(bytes), Int32Array.from(offsets), bigEndian, scale];
}

const ints = (length) => new Int32Array(length);
const wide = (values) => BigInt64Array.from(values, BigInt);
const anyWidth = (random, data) =>
  random.boolean() ? { dtype: "int32", data } : { dtype: "int64", data: wide(data) };

/** One in ten of these is spoilt, so that the two sets are seen to refuse the same input. */
function spoilt(random, values) {
  if (random.boolean(0.1)) values[random.integer(0, values.length)] = random.pick([-1, 1000]);
  return values;
}

testKernels(signatures, {
  expandRuns: (random) => {
    let end = 0;
    const ends = ints(1 + random.length()).map(() => end += random.integer(1, 5)),
      first = random.integer(0, end);
    return [
      wide(spoilt(random, ends)),
      first,
      random.length(),
      ints(random.integer(0, end - first)),
    ];
  },
  listViewBounds: (random) => {
    const n = random.length(), limit = random.length(), [starts, stops] = random.bounds(n, limit);
    const sizes = spoilt(random, stops.map((stop, i) => stop - starts[i]));
    return [wide(spoilt(random, starts)), wide(sizes), limit, random.length(), ints(n), ints(n)];
  },
  rebaseOffsets: (random) => {
    const first = random.length(), offsets = random.offsets(random.length()).map((x) => x + first);
    return [anyWidth(random, spoilt(random, offsets)), random.length(), ints(offsets.length)];
  },
  shiftPositions: (random) => {
    const n = random.length(),
      limit = 1 + random.length(),
      positions = spoilt(random, random.int32s(n, 0, limit - 1));
    return [anyWidth(random, positions), random.mask(n), limit, random.length(), ints(n)];
  },
  unionRows: (random) => {
    const n = random.length(), known = Int32Array.of(5, 0, 127), starts = random.int32s(3, 0, 9);
    const ids = spoilt(random, new Int8Array(n).map(() => random.pick(known)));
    const positions = spoilt(random, random.int32s(n, 0, 6));
    return [
      ids,
      positions,
      known,
      starts,
      starts.map((start) => start + 7),
      new Int8Array(n),
      ints(n),
    ];
  },
  viewBounds: (random) => {
    const n = random.length(),
      view = () => [random.integer(0, 30), 0, random.integer(0, 1), random.integer(0, 10)];
    const words = Int32Array.from([
      ...spoilt(random, random.array(n, view).flat()).slice(0, 4 * n),
      ...ints(20),
    ]);
    const edges = Int32Array.of(0, 16 * n, 16 * n + 40, 16 * n + 80);
    return [new Uint8Array(words.buffer), edges, random.mask(n), ints(n), ints(n)];
  },
  decimalsToFloats: (random) => {
    const [count, ...args] = decimals(random);
    return [...args, new Float64Array(count)];
  },
  decimalsToText: (random) => {
    const [count, ...args] = decimals(random);
    return [...args, new Int32Array(count + 1), new Uint8Array(count * 480)];
  },
});
