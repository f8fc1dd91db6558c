import * as ak from "../../mod.ts";
import { inFolder } from "../io/folder.ts";
import { NUMBERS, randomArray } from "../support/arrays.ts";
import { assert } from "../support/assert.ts";
import { check } from "../support/check.ts";
import { Random } from "../support/random.ts";
import { askPython, spell } from "./python.ts";

const RUNS = Number(Deno.env.get("PROPERTY_RUNS") ?? 300);
const COMPRESSIONS = ["zstd", "lz4", "uncompressed"];

/** Writes each array with its options, and has Python do a task with the file. */
async function ask(folder, cases) {
  const requests = [];
  for (const [i, { array, options, ...request }] of cases.entries()) {
    await ak.toFeather(array, `${folder}/${i}`, options);
    requests.push({ path: `${folder}/${i}`, ...request });
  }
  return await askPython("feather.py", requests);
}

Deno.test("pyarrow finds our files valid on every layout, and we read its slices of them", () =>
  inFolder(async (folder) => {
    const random = new Random(5),
      leaves = [...NUMBERS, "datetime64[D]", "timedelta64[ms]", "string", "bytes"];
    const arrays = random.array(
      RUNS,
      () =>
        ak.zip({ x: randomArray(random, { leaves, tuples: false }).store() }, { depthLimit: 1 }),
    );
    const cases = arrays.flatMap((array, i) => {
      const options = {
        compression: random.pick(COMPRESSIONS),
        chunksize: random.pick([2, null]),
        listTo32: random.boolean(),
        extensionarray: false,
      };
      // pyarrow crashes as it writes some slices of unions, even from files of its own.
      const isSliced = !String(array.type).includes("union");
      const start = isSliced ? Math.min(array.length, random.integer(0, 2)) : 0,
        compression = random.pick(["zstd", "lz4", null]);
      return [
        { array, options, task: "facts" },
        {
          array,
          options,
          task: "rewrite",
          target: `${folder}/${i}.back`,
          start,
          rows: isSliced ? 2 : null,
          compression,
        },
      ];
    });
    const answers = await ask(folder, cases);
    for (const [i, array] of arrays.entries()) {
      assert.deepEqual(
        answers[2 * i].rows ?? answers[2 * i],
        spell(array.toList()),
        `case ${i}, ${array.type}: ${answers[2 * i].error}`,
      );
      const expected = array.get(ak.slice(cases[2 * i + 1].start));
      check(await ak.fromFeather(`${folder}/${i}.back`), expected.toList(), String(expected.type));
    }
  }));

const word = new ak.contents.IndexedArray(Int32Array.of(1, 0, 1), ak.array(["a", "b"]).layout, {
  parameters: { __array__: "categorical" },
});

Deno.test("pyarrow sees the effect of each option", () =>
  inFolder(async (folder) => {
    const array = ak.zip({ list: [[], [], []], bytes: Array(3).fill(Uint8Array.of(1)), word }, {
      depthLimit: 1,
    });
    const types = ["large_list<item: null>", "binary", "string"],
      usual = { types, batches: [3], codecs: ["zstd"] };
    const effects = [
      [{}, {}],
      [{ listTo32: true }, { types: types.with(0, "list<item: null>") }],
      [{ emptyarrayTo: "int8" }, { types: types.with(0, "large_list<item: int8 not null>") }],
      [{ bytestringTo32: false }, { types: types.with(1, "large_binary") }],
      [{ stringTo32: false }, { types: types.with(2, "large_string") }],
      [{ categoricalAsDictionary: true }, {
        types: types.with(2, "dictionary<values=string, indices=int32, ordered=0>"),
      }],
      [{ chunksize: 2 }, { batches: [2, 1] }],
      [{ compression: "lz4" }, { codecs: ["lz4"] }],
      [{ compression: "uncompressed" }, { codecs: [] }],
    ];
    const answers = await ask(
      folder,
      effects.map(([options]) => ({
        array,
        options: { ...options, extensionarray: false },
        task: "facts",
      })),
    );
    assert.deepEqual(
      answers,
      effects.map(([, effect]) => ({ ...usual, rows: spell(array.toList()), ...effect })),
    );
  }));

Deno.test("names, parameters, unknowns and categoricals go to the reference and back", () =>
  inFolder(async (folder) => {
    const arrays = [
      ak.array([{ x: 1, t: ak.tuple(1, []) }, null], { withName: "point" }),
      ak.withParameter([[1], []], "unit", { name: "GeV" }),
      ak.array([[{ a: null, b: [] }, null]]),
      ak.array([{ x: null, y: 1 }, null, { x: 1, y: null }]),
      ak.array([{ u: [1, "a", null] }]),
      ak.array(word),
      ak.zip({ word: ak.mask(word, [true, false, true]), "": [1, 2, 3] }),
    ];
    const options = { categoricalAsDictionary: true };
    const answers = await ask(
      folder,
      arrays.map((array, i) => ({
        array,
        options,
        task: "awkward",
        target: `${folder}/${i}.back`,
        categorical_as_dictionary: true,
      })),
    );
    for (const [i, array] of arrays.entries()) {
      assert.deepEqual(answers[i], { type: String(array.type), values: spell(array.toList()) });
      check(await ak.fromFeather(`${folder}/${i}.back`), array.toList(), String(array.type));
    }
  }));

Deno.test("Polars reads our files, and we read its own", () =>
  inFolder(async (folder) => {
    const rows = Array.from(
      { length: 5000 },
      (_, id) => ({
        id,
        name: id % 5 ? `the event numbered ${id}` : null,
        p: Array(id % 3).fill({ x: id + 0.5 }),
      }),
    );
    const cases = COMPRESSIONS.map((compression, i) => ({
      array: rows,
      options: { compression, extensionarray: false },
      task: "polars",
      target: `${folder}/${i}.back`,
    }));
    for (const [i, answer] of (await ask(folder, cases)).entries()) {
      assert.deepEqual(answer, rows);
      check(await ak.fromFeather(cases[i].target), rows);
    }
  }));
