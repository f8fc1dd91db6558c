import * as ak from "../../mod.ts";
import { NUMBERS, randomArray } from "../support/arrays.ts";
import { assert } from "../support/assert.ts";
import { Random } from "../support/random.ts";
import { EXEMPT, OPERATIONS, publicFunctions } from "./operations.ts";

const RUNS = Number(Deno.env.get("PROPERTY_RUNS") ?? 40),
  SEED = Number(Deno.env.get("PROPERTY_SEED") ?? 1);

/** Most calls refuse most types, so narrow families of types come up as often as the full one. */
const FAMILIES = [
  {},
  { leaves: NUMBERS, records: false, tuples: false, unions: false },
  { leaves: ["int16", "int64"], records: false, tuples: false, unions: false, depth: 1 },
  { leaves: ["string"], unions: false, depth: 2 },
  { leaves: ["datetime64[ms]", "float64", "string"], depth: 1 },
];

/** A result as plain data. Floats are rounded, since the kernel sets may differ in the last bits. */
function plain(value) {
  if (value instanceof ak.Array || value instanceof ak.Record) {
    return [String(value.type), plain(value.toList())];
  }
  if (value instanceof ak.types.Type) return String(value);
  if (typeof value === "number") return Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(5));
  return typeof value === "object" && value !== null
    ? Object.entries(value).map(([key, item]) => [key, plain(item)])
    : value;
}

async function outcome(run: () => unknown) {
  try {
    return { result: plain(await run()) };
  } catch (error) {
    if (error instanceof ak.AwkwardError) return { refused: true };
    throw error;
  }
}

// Each test switches kernel sets itself, so one of the two runs of the suite is enough.
const ignore = ak.backend().name !== "native";

Deno.test("every public function is tried on many layouts", () => {
  assert.deepEqual(
    publicFunctions().filter((name) => !OPERATIONS.has(name) && !EXEMPT.includes(name)),
    [],
  );
});

for (const [name, call] of OPERATIONS) {
  Deno.test({
    name: `${name} gives one answer on any layout and either kernel set`,
    ignore,
    async fn() {
      let answered = 0;
      for (let run = 0; run < RUNS || (answered === 0 && run < 1000); run++) {
        const seed = SEED * 1_000_003 + run * 7919 + name.length, random = new Random(seed);
        const { type, values, store } = randomArray(random, random.pick(FAMILIES));
        const answer = (kernels, prepare = (x) => x) => {
          ak.useBackend(kernels);
          return outcome(() => call(prepare(store()), prepare(store()), new Random(seed)));
        };
        const packed = await answer("native", ak.toPacked);
        if (packed.result !== undefined) answered++;
        for (const kernels of ["ts", "native"]) {
          const got = await answer(kernels);
          assert.deepEqual(
            got,
            packed,
            `seed ${seed}, ${kernels}, ${type}: ${
              Deno.inspect([values, got, packed], {
                depth: 20,
                compact: true,
                breakLength: Infinity,
              })
            }`,
          );
        }
      }
      assert.ok(answered > 0, "it refused every input");
    },
  });
}

Deno.test("a sliced and masked array goes through Arrow and Parquet", async () => {
  const x = ak.mask(ak.array([[9, 9], [5, 6], [7]]).get(ak.slice(1)), [true, false]);
  assert.deepEqual(ak.fromArrow(ak.toArrow(x)).toList(), [[5, 6], null]);
  assert.deepEqual((await ak.fromParquet(await ak.toParquet(x))).toList(), [[5, 6], null]);
});

Deno.test("which member of a union holds a missing row changes nothing", () => {
  const members = [["a", null], [["b"], null]].map((values) => ak.toLayout(values));
  for (const tag of [0, 1]) {
    const x = new ak.contents.UnionArray(Int8Array.of(tag, 1), Int32Array.of(1, 0), members);
    assert.deepEqual(ak.str.isIn(x, ["b"]).toList(), [false, [true]]);
    assert.deepEqual(ak.zip([x, [1, 2]]).toList(), [[null, 1], [["b", 2]]]);
    assert.equal(ak.argmax(x), 1);
  }
});

Deno.test("a parameter goes on the outer dimension of a typed array with a shape", () => {
  const x = ak.withParameter(ak.fromTypedArray(Int8Array.of(1, 2), { shape: [1, 2] }), "a", 1);
  assert.equal(String(x.type), '1 * [2 * int8, parameters={"a": 1}]');
});
