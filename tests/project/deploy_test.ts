import { fileURLToPath } from "node:url";
import * as ak from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { root } from "../support/subprocess.ts";

const SERVE = `
  import { handle } from "${new URL("examples/deploy.ts", root)}";
  Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log(String(port)) }, handle);`;

Deno.test({
  name: "the Deploy handler works with --allow-net alone and no code from strings",
  // The server has no FFI either way, so one of the two runs of the suite is enough.
  ignore: ak.backend().name !== "native",
  async fn() {
    const script = await Deno.makeTempFile({ suffix: ".js" });
    await Deno.writeTextFile(script, SERVE);
    const flags = [
      "--no-prompt",
      "--allow-net=127.0.0.1",
      "--v8-flags=--disallow-code-generation-from-strings",
    ];
    const server = new Deno.Command(Deno.execPath(), {
      args: ["run", ...flags, script],
      cwd: fileURLToPath(root),
      stdout: "piped",
    }).spawn();
    const lines = server.stdout.pipeThrough(new TextDecoderStream()).getReader();
    try {
      const url = `http://127.0.0.1:${parseInt((await lines.read()).value)}/`;
      const post = async (body) => {
        const response = await fetch(url, { method: "POST", body });
        return [response.status, await response.json()];
      };
      const rows = [{ name: "a", p: [{ x: 1.5 }, { x: 4.5 }] }, { name: "b", p: [] }];
      const summary = {
        type: "2 * {name: string, p: var * {x: float64}}",
        columns: [{ column: "name", count: 2 }, {
          column: "p.x",
          count: 2,
          mean: 3,
          min: 1.5,
          max: 4.5,
        }],
      };
      const parquet = await ak.toParquet(rows);
      for (const body of [JSON.stringify(rows), parquet]) {
        assert.deepEqual(await post(body), [200, summary]);
      }
      for (
        const [body, reason] of [["[1, 2", /line 1/], [parquet.subarray(0, 100), /fromParquet/], [
          "[".repeat(1e6),
          /depth/,
        ]]
      ) {
        const [status, { error }] = await post(body);
        assert.equal(status, 400);
        assert.match(error, reason);
      }
    } finally {
      server.kill();
      await Promise.all([lines.cancel(), server.status, Deno.remove(script)]);
    }
  },
});
