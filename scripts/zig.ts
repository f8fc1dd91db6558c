// Runs Zig with the given arguments: the one on the PATH if it is 0.16, else npm's, kept in `.zig`.
import { fileURLToPath } from "node:url";

const VERSION = "0.16.0";
const root = new URL("../", import.meta.url);
const home = new URL(".zig/", root);

function isOnPath(): boolean {
  try {
    const { stdout } = new Deno.Command("zig", { args: ["version"] }).outputSync();
    return new TextDecoder().decode(stdout).startsWith("0.16.");
  } catch {
    return false;
  }
}

async function run(command: string, options: Deno.CommandOptions): Promise<void> {
  const { code } = await new Deno.Command(command, options).spawn().status;
  if (code !== 0) Deno.exit(code);
}

/** Installs the compiler for this platform alone, unless it is there. */
async function fromNpm(): Promise<{ command: string; env: Record<string, string> }> {
  const isWindows = Deno.build.os === "windows";
  const platform = `${isWindows ? "win32" : Deno.build.os}-${
    Deno.build.arch === "aarch64" ? "arm64" : "x64"
  }`;
  const packages = new URL("node_modules/@zigc/", home);
  const done = new URL(`installed-${platform}-${VERSION}`, home);
  if (!await Deno.stat(done).catch(() => false)) {
    console.error(`Installing Zig ${VERSION} in .zig`);
    await Deno.mkdir(home, { recursive: true });
    await Deno.writeTextFile(new URL("deno.json", home), '{ "nodeModulesDir": "auto" }');
    const specifiers = [platform, "lib"].map((name) => `npm:@zigc/${name}@${VERSION}`);
    await run(Deno.execPath(), { args: ["install", "--quiet", ...specifiers], cwd: home });
    await Deno.writeTextFile(done, "");
  }
  return {
    command: fileURLToPath(new URL(`${platform}/bin/zig${isWindows ? ".exe" : ""}`, packages)),
    env: { ZIG_LIB_DIR: fileURLToPath(new URL("lib", packages)) },
  };
}

const { command, env } = isOnPath() ? { command: "zig", env: {} } : await fromNpm();
// By default a build leaves one core idle, which is half of a small machine.
const jobs = Deno.args[0] === "build" ? [`-j${navigator.hardwareConcurrency + 1}`] : [];
await run(command, { args: Deno.args.toSpliced(1, 0, ...jobs), env, cwd: root });
