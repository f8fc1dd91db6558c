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

testKernels(signatures, {
  decimalsToFloats: (random) => {
    const [count, ...args] = decimals(random);
    return [...args, new Float64Array(count)];
  },
  decimalsToText: (random) => {
    const [count, ...args] = decimals(random);
    return [...args, new Int32Array(count + 1), new Uint8Array(count * 480)];
  },
});
