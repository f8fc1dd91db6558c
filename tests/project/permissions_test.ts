import * as ak from "../../core.ts";
import { assert } from "../support/assert.ts";
import { runDeno, runScript } from "../support/subprocess.ts";

// These choose their own kernels, so one of the two runs of the suite is enough.
const test = (name, fn) => Deno.test({ name, fn, ignore: ak.backend().name !== "native" });
const SUM =
  `console.log(JSON.stringify([ak.sum(ak.fromJson("[[1, 2], []]"), { axis: 1 }), ak.backend()]));`;

test("with no permission the TypeScript kernels run, and say how to get the native ones", async () => {
  const [sums, { name, reason }] = JSON.parse(await runScript([], SUM));
  assert.deepEqual([sums, name], [[3, 0], "ts"]);
  assert.match(reason, /--allow-ffi/);
});

test("--allow-ffi alone is enough for the native kernels", async () => {
  assert.deepEqual(JSON.parse(await runScript(["--allow-ffi"], SUM)), [[3, 0], { name: "native" }]);
});

test("without Deno.dlopen the TypeScript kernels run", async () => {
  assert.match(
    await runScript(["--allow-ffi"], `delete Deno.dlopen; ${SUM}`),
    /^\[\[3,0\].*no Deno.dlopen/,
  );
});

test("asking for native kernels that cannot load is an error", async () => {
  const script =
    `try { ak.useBackend("native") } catch (error) { console.log(error instanceof ak.AwkwardError, error.message) }`;
  assert.match(await runScript([], script), /^true ak.useBackend: .*--allow-ffi/);
});

test("the demo gives the same lengths on both kernel sets", async () => {
  const [native, ts] = await Promise.all(
    [["--allow-ffi"], []].map((flags) => runDeno(["run", ...flags, "examples/route_lengths.ts"])),
  );
  assert.match(native, /seeded sample[^]*1000 routes, [\d,.]+ km in all\n.* on the native kernels/);
  assert.equal(ts.split(" in all")[0], native.split(" in all")[0]);
});
