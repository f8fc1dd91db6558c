// What the workloads cost besides time at one size: peak memory, growth with ten times the data, the
// share of the machine's copy bandwidth, and start-up. Reading a peak needs Linux.
import { fileURLToPath } from "node:url";
import * as ak from "../mod.ts";
import { figure, medianTime, printHeader, printRow } from "./measure.ts";
import { argumentsOf, loadWorkloads, type Workload } from "./workload.ts";

interface Cost {
  ms: number;
  /** The bytes of the inputs and the result. */
  bytes: number;
  /** The same, less the result, plus the most that one run added to the process. */
  peak: number;
}

function residentBytes(field: "VmRSS" | "VmHWM"): number {
  return 1024 *
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(Deno.readTextFileSync("/proc/self/status"))![1]);
}

/** JS objects are counted as the arrays that they stand for. */
function sizeOf(value: unknown): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length;
  return ak.array(value as ak.ArrayInput).nbytes;
}

async function costOf(workload: Workload): Promise<Cost> {
  const folder = Deno.makeTempDirSync(), args = await argumentsOf(workload, folder);
  const input = workload.inputs().reduce((sum, { nbytes }) => sum + nbytes, 0);
  // Garbage that is freed during the run would hide what the run takes.
  for (let i = 0; i < 3; i++) {
    Reflect.get(globalThis, "gc")();
    await new Promise((resume) => setTimeout(resume, 50));
  }
  Deno.writeTextFileSync("/proc/self/clear_refs", "5");
  const before = residentBytes("VmRSS"), result = await workload.run(...args);
  const peak = input + residentBytes("VmHWM") - before, bytes = input + sizeOf(result);
  const ms = await medianTime(() => workload.run(...args));
  Deno.removeSync(folder, { recursive: true });
  return { ms, bytes, peak };
}

function runDeno(args: string[], env = {}): string {
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, env, stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`deno ${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout);
}

/** Each in a process of its own, so that no memory is left over from another. */
function costAt(name: string, scale: number): Cost {
  const flags = ["-A", "--v8-flags=--expose-gc"];
  return JSON.parse(
    runDeno(["run", ...flags, fileURLToPath(import.meta.url), "--one", name], {
      BENCH_SCALE: `${scale}`,
    }),
  );
}

/** Bytes read and written in a millisecond, by one thread, between buffers larger than the cache. */
async function copyBandwidth(): Promise<number> {
  const [from, to] = [0, 1].map(() => new Uint8Array(2e8).fill(1));
  return 4e8 / await medianTime(() => to.set(from));
}

async function report(words: string[]): Promise<void> {
  const bandwidth = await copyBandwidth();
  printHeader([
    "native",
    "ms",
    "in + out, MB",
    "of bandwidth",
    "peak ÷ (in + out)",
    "time at 10×",
    "peak at 10×",
  ]);
  for (const { name } of await loadWorkloads(words)) {
    const one = costAt(name, 1), ten = costAt(name, 10);
    const ratios = [one.peak / one.bytes, ten.ms / one.ms, ten.peak / one.peak].map((ratio) =>
      figure(ratio, "×")
    );
    printRow([
      name,
      figure(one.ms),
      figure(one.bytes / 1e6),
      figure(100 * one.bytes / one.ms / bandwidth, "%"),
      ...ratios,
    ]);
  }
  console.log(`\nCopy bandwidth: ${figure(bandwidth / 1e6)} GB/s, reads and writes together`);
}

async function reportStartUp(): Promise<void> {
  const script = Deno.makeTempFileSync({ suffix: ".js" });
  const startUp = (
    code: string,
  ) => (Deno.writeTextFileSync(script, code), medianTime(() => runDeno(["run", script])));
  const bare = await startUp("");
  for (const entry of ["mod.ts", "core.ts"]) {
    const added = await startUp(`import "${new URL(`../${entry}`, import.meta.url)}";`) - bare;
    console.log(
      `Importing ${entry} adds ${figure(added)} ms to a warm start of ${figure(bare)} ms`,
    );
  }
  Deno.removeSync(script);
}

if (Deno.args[0] === "--one") {
  const workload = (await loadWorkloads()).find(({ name }) => name === Deno.args[1])!;
  console.log(JSON.stringify(await costOf(workload)));
} else {
  await report(Deno.args.length > 0 ? Deno.args : ["headline"]);
  await reportStartUp();
}
