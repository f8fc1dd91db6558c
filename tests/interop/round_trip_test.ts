// Random arrays, on random layouts, go to Python's Awkward Array and come back.
import { isDeepStrictEqual } from "node:util";
import * as ak from "../../mod.ts";
import { inFolder } from "../io/folder.ts";
import { EXOTIC, NUMBERS, randomArray } from "../support/arrays.ts";
import { assert } from "../support/assert.ts";
import { Random } from "../support/random.ts";
import { askPython, spell } from "./python.ts";

const RUNS = Number(Deno.env.get("PROPERTY_RUNS") ?? 200);
const SEED = Number(Deno.env.get("PROPERTY_SEED") ?? 1);
const TIMES = EXOTIC.filter((dtype) => !dtype.startsWith("complex"));
const COLUMNAR = [...NUMBERS, ...TIMES, "string", "bytes"];

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

const FORMATS = {
  buffers: {
    features: {},
    write(array, path) {
      const { form, length, container } = ak.toBuffers(array);
      const buffers = mapValues(container, (data) => [
        ...new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
      ]);
      // The reference misreads a byte mask that has anything but 0 and 1.
      JSON.stringify(form, (_, node) => {
        const key = node?.class === "ByteMaskedArray" && `${node.form_key}-mask`;
        if (key) buffers[key] = buffers[key].map(Math.sign);
        return node;
      });
      return Deno.writeTextFile(path, JSON.stringify([form, length, buffers]));
    },
    async read(path) {
      const [form, length, buffers] = JSON.parse(await Deno.readTextFile(path));
      return ak.fromBuffers(form, length, mapValues(buffers, (bytes) => Uint8Array.from(bytes)));
    },
  },
  JSON: {
    features: { leaves: [...NUMBERS, "string"], tuples: false },
    losesTypes: true,
    write: ak.writeJson,
    read: ak.readJson,
  },
  Feather: { features: { leaves: COLUMNAR }, write: ak.toFeather, read: ak.fromFeather },
  Parquet: {
    features: { leaves: COLUMNAR, unions: false },
    write: ak.toParquet,
    read: ak.fromParquet,
  },
};

const describe = (array) => ({ type: String(array.type), values: spell(array.toList()) });

/** The reference reads our file and writes it back. As controls, it reads files of its own. */
function requestsFor(format, path) {
  return [
    { source: path, given: format },
    { source: path, given: format, target: `${path}.back`, wanted: format },
    { source: `${path}.back`, given: format },
    { source: `${path}.buffers`, given: "buffers", target: `${path}.own`, wanted: format },
    { source: `${path}.own`, given: format },
  ];
}

for (const [format, { features, losesTypes, write, read }] of Object.entries(FORMATS)) {
  Deno.test(`arrays go to the reference and back as ${format}`, () =>
    inFolder(async (folder) => {
      const random = new Random(SEED), cases = [];
      for (let i = 0; i < RUNS; i++) {
        ak.useBackend(i % 2 ? "ts" : "native");
        const { values, store } = randomArray(random, features), array = store();
        const path = `${folder}/${i}`;
        await write(array, path);
        await FORMATS.buffers.write(array, `${path}.buffers`);
        cases.push({ path, type: String(array.type), values: spell(values) });
      }
      const requests = cases.flatMap(({ path }) => requestsFor(format, path));
      const answers = await askPython("round_trip.py", requests), failures = [], excused = [];
      for (const [i, { path, type, values }] of cases.entries()) {
        ak.useBackend(i % 2 ? "ts" : "native");
        const [found, , echoed, , own] = answers.slice(5 * i, 5 * i + 5);
        // Where a format has no types, both libraries must infer the same.
        const expected = { type: losesTypes ? found.type : type, values };
        let control = own;
        try {
          assert.deepEqual(found, expected);
          control = echoed;
          assert.deepEqual(describe(await read(`${path}.back`)), expected);
        } catch (error) {
          // Even in its own files the reference fails on some unions, and turns a top-level record
          // whose fields are all missing into a missing record.
          const isExcused = format !== "buffers" && /union|^\d+ \* \?\{/.test(type) &&
            !isDeepStrictEqual(control, { type: losesTypes ? control.type : type, values });
          (isExcused ? excused : failures).push(
            `case ${i}, ${type}: ${found.error ?? error.message}`,
          );
        }
      }
      assert.ok(failures.length === 0, `${failures.length} failed:\n${failures.join("\n")}`);
      assert.ok(excused.length <= RUNS / 10, `too many were excused:\n${excused.join("\n")}`);
    }));
}
