// Inputs large enough for threads, huge pages and the long-list paths.
import { Buffer } from "node:buffer";
import * as ak from "../../core.ts";
import { assert } from "../support/assert.ts";
import { Random } from "../support/random.ts";

const inner = { axis: -1 };

const OPERATIONS = {
  sum: (x) => ak.sum(x, inner),
  argmax: (x) => ak.argmax(x, inner),
  sort: ak.sort,
  argsort: (x) => ak.argsort(x, { ascending: false }),
  filter: (x) => x.get(ak.greater(x, 0.5)),
  formula: (x) => ak.sqrt(ak.add(ak.multiply(x, x), ak.sum(x, inner))),
  reverse: (x) => x.get(ak.slice(null, null, -1), ak.slice(1)),
  outerSum: (x) => ak.sum(x, { axis: 0 }),
};

function bytesOf(array) {
  return Object.values(ak.toBuffers(ak.toPacked(array)).container);
}

for (const [count, longest] of [[150_001, 10], [301, 5000]]) {
  Deno.test({
    name: `both kernel sets give the same bits on ${count} lists`,
    ignore: ak.backend().name !== "native",
    fn() {
      const random = new Random(count), offsets = random.offsets(count, longest);
      const values = new Float64Array(offsets[count]).map(() => random.integer(0, 999) / 999);
      const x = ak.array(
        new ak.contents.ListOffsetArray(offsets, new ak.contents.NumpyArray(values)),
      );
      for (const [name, run] of Object.entries(OPERATIONS)) {
        const [ts, native] = ["ts", "native"].map((
          kernels,
        ) => (ak.useBackend(kernels), bytesOf(run(x))));
        assert.ok(ts.every((bytes, i) => Buffer.compare(bytes, native[i]) === 0), name);
      }
    },
  });
}
