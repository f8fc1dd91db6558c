import * as ak from "../../core.ts";
import { assert } from "../support/assert.ts";
import { Random } from "../support/random.ts";

// Exact values come from Taylor series in fixed point, with this many bits after the point.
const BITS = 1400n, ONE = 1n << BITS;

function toFixed(x: number): bigint {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer)[0], exponent = bits >> 52n;
  const fraction = (bits & (2n ** 52n - 1n)) | (exponent ? 2n ** 52n : 0n);
  return BigInt(Math.sign(x)) * (fraction << (BITS + (exponent || 1n) - 1075n));
}

/** The series of e^x, split by the remainder of each term's power over 4. */
function series(x: bigint): bigint[] {
  const sums = [0n, 0n, 0n, 0n];
  for (let term = ONE, k = 0n; term !== 0n; term = term * x / ONE / ++k) {
    sums[Number(k % 4n)] += term;
  }
  return sums;
}

function arctanOfInverse(n: bigint): bigint {
  let sum = 0n;
  for (let power = ONE / n, k = 1n; power !== 0n; power /= -n * n, k += 2n) sum += power / k;
  return sum;
}

const TURN = 8n * (4n * arctanOfInverse(5n) - arctanOfInverse(239n));

function exp(x: bigint): bigint {
  let power = series(x / 1024n).reduce((a, b) => a + b);
  for (let i = 0; i < 10; i++) power = power * power / ONE;
  return power;
}

const EXACT = {
  exp,
  sinh: (x) => (exp(x) - exp(-x)) / 2n,
  cosh: (x) => (exp(x) + exp(-x)) / 2n,
  sin: (x) => ((s) => s[1] - s[3])(series(x % TURN)),
  cos: (x) => ((s) => s[0] - s[2])(series(x % TURN)),
  // Two of Newton's steps from a double's answer.
  log: (x, near) => [0, 1].reduce((y) => y + x * ONE / exp(y) - ONE, toFixed(near)),
};

const random = new Random(7), count = Number(Deno.env.get("PROPERTY_RUNS") ?? 60);
const spread = (...scales) =>
  scales.flatMap((scale) => random.array(count, () => scale * (2 * random.float() - 1)));
const quarterTurns = random.array(
  count,
  () => random.integer(1, 60000) * Math.PI / 2 + random.pick([0, 1e-9, 1e-5]),
);

const INPUTS = {
  exp: spread(1e-8, 1, 20, 690),
  sinh: spread(1e-8, 1.5, 20, 705),
  cosh: spread(1e-8, 1.5, 20, 705),
  sin: [...spread(1e-8, 4, 1000, 2e5), ...quarterTurns],
  cos: [...spread(1e-8, 4, 1000, 2e5), ...quarterTurns],
  log: spread(1e-8, 0.5, 3, 600).map(Math.exp),
};

for (const [name, inputs] of Object.entries(INPUTS)) {
  Deno.test(`${name} is within 2 ulp`, () => {
    ak[name](Float64Array.from(inputs)).toList().forEach((result, i) => {
      const error = toFixed(result) - EXACT[name](toFixed(inputs[i]), Math[name](inputs[i]));
      const ulp = toFixed(2 ** (Math.floor(Math.log2(Math.abs(result))) - 52));
      assert.ok(
        error <= 2n * ulp && -error <= 2n * ulp,
        `${name}(${inputs[i]}) is off by ${Number(100n * error / ulp) / 100} ulp`,
      );
    });
  });

  Deno.test(`${name} has the usual limits and special values`, () => {
    const special = [0, -0, Infinity, -Infinity, NaN, 5e-324, -800, 800].filter((x) =>
      !Number.isFinite(Math[name](x)) || Math.abs(Math[name](x)) <= 1 && Math.abs(x) !== 800
    );
    assert.deepEqual(
      ak[name](Float64Array.from(special)).toList(),
      special.map((x) => Math[name](x)),
    );
  });
}
