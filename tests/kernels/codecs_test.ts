import { compress } from "../../src/io/codecs.ts";
import { compressedBound } from "../../src/kernels/codecs/matches.ts";
import { signatures } from "../../src/kernels/codecs/mod.ts";
import { mutated, sample } from "../codecs/samples.ts";
import { testKernels } from "../support/kernel_agreement.ts";

/** The native set may write past the end of what it reports. */
const written = (args, size) => args.at(-1).subarray(0, size);

const compressing = (...settings) => ({
  arguments(random) {
    const input = sample(random, random.boolean(0.03) ? 150_000 : undefined);
    const out = new Uint8Array(compressedBound(input.length));
    return [input, ...settings.map((choices) => random.pick(choices)), out];
  },
  observe: written,
});

const decompressing = (codec, ...settings) => (random) => {
  const original = sample(random), input = compress(codec, original);
  const out = new Uint8Array(original.length);
  return [random.boolean(0.3) ? mutated(random, input) : input, ...settings, out];
};

testKernels(signatures, {
  compressLz4: compressing([1, 1, 2, 64]),
  compressSnappy: compressing(),
  decompressLz4: { arguments: decompressing("lz4_block", 0), observe: written },
  decompressSnappy: decompressing("snappy"),
  xxhash32: (random) => [sample(random)],
});
