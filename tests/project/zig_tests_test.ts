import { readdirSync, readFileSync } from "node:fs";
import { assert } from "../support/assert.ts";

Deno.test("the root of the Zig tests names every file that has one", () => {
  const native = new URL("../../native/", import.meta.url);
  const read = (path) => readFileSync(new URL(path, native), "utf8");
  const tested = readdirSync(native, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".zig") && /^\s*test [{"]/m.test(read(path)));
  const named = Array.from(read("tests.zig").matchAll(/@import\("(.+)"\)/g), ([, path]) => path);
  assert.deepEqual(named.sort(), tested.sort());
});
