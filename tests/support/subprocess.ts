import { fileURLToPath } from "node:url";
import { assert } from "./assert.ts";

export const root = new URL("../../", import.meta.url);

/** Runs Deno in the project's folder, asserts that it succeeds, and gives what it printed. */
export async function runDeno(args: string[], options: Deno.CommandOptions = {}): Promise<string> {
  const command = new Deno.Command(Deno.execPath(), {
    args,
    cwd: fileURLToPath(root),
    env: { NO_COLOR: "1" },
    signal: AbortSignal.timeout(120_000),
    ...options,
  });
  const { success, stdout, stderr } = await command.output();
  assert.ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

/** Runs a script in which `ak` is the library, with these flags and no others. */
export async function runScript(flags: string[], script: string): Promise<string> {
  const path = await Deno.makeTempFile({ suffix: ".js" });
  try {
    await Deno.writeTextFile(path, `import * as ak from "${new URL("mod.ts", root)}";\n${script}`);
    return (await runDeno(["run", "--no-prompt", ...flags, path])).trim();
  } finally {
    await Deno.remove(path);
  }
}
