import { signatures } from "../../src/kernels/analysis/mod.ts";
import { testKernels } from "../support/kernel_agreement.ts";

testKernels(signatures, {
  fillBins(random) {
    const length = random.length(), count = random.integer(2, 12);
    const doubles = (n) => random.column("float64", n).data;
    const edges = random.boolean()
      ? Float64Array.from({ length: count }, (_, i) => i * 0.5 - 3)
      : doubles(count).map((edge) => edge || 0).sort();
    return [doubles(length), doubles(random.pick([0, length])), edges, new Float64Array(count + 2)];
  },
});
