// The memory of a scan, the gain from a second worker, and the cost of a task.
//
//   deno run -A bench/scale.ts [GIGABYTES]
//
// It writes that much Parquet (2 by default) in a temporary folder. At full size, it fails if the
// scan peaks at 400 MB or more, or if two workers are less than 1.6 times as fast as one.
import process from "node:process";
import { fileURLToPath } from "node:url";
import * as ak from "../mod.ts";
import { ensurePython } from "../scripts/python.ts";
import { figure, printHeader, printRow } from "./measure.ts";

const FULL_GIGABYTES = 2, MOST_MEGABYTES = 400, LEAST_GAIN = 1.6;
const EVENTS = 200_000, GROUPS_IN_A_FILE = 16;
const pathOf = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const SPECTRUM = pathOf("../examples/muon_spectrum.ts");

/** A row group with up to five muons in an event. */
function muons(length: number): ak.AwkwardArray {
  const counts = Int32Array.from({ length }, (_, i) => i * 7 % 6);
  const total = counts.reduce((a, b) => a + b);
  const column = (value: (u: number) => number) =>
    ak.unflatten(Float32Array.from({ length: total }, () => value(Math.random())), counts);
  return ak.zip({
    Muon_pt: column((u) => 5 - 20 * Math.log(1 - u)),
    Muon_eta: column((u) => 4.8 * u - 2.4),
    Muon_phi: column((u) => Math.PI * (2 * u - 1)),
    Muon_charge: column((u) => u < 0.5 ? -1 : 1),
  }, { depthLimit: 1 });
}

/** These run in processes of their own, because a process starts with its parent's peak. */
const CHILDREN: Record<string, (folder: string, gigabytes: number) => Promise<number>> = {
  /** Gives the bytes written. */
  async write(folder, gigabytes) {
    const first = `${folder}/0.parquet`;
    await ak.toParquetRowGroups(Array(GROUPS_IN_A_FILE).fill(muons(EVENTS)), first);
    const { size } = await Deno.stat(first), files = Math.ceil(gigabytes * 1e9 / size);
    for (let i = 1; i < files; i++) await Deno.copyFile(first, `${folder}/${i}.parquet`);
    return files * size;
  },
  /** Gives the peak of resident memory in bytes. */
  async scan(folder) {
    let sum = 0;
    for await (const chunk of ak.scanParquet(folder)) sum += Number(ak.sum(chunk.Muon_pt));
    if (!(sum > 0)) throw new Error("the scan read nothing");
    return process.resourceUsage().maxRSS * 1024;
  },
};

async function outputOf(command: string, args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(command, { args, stderr: "inherit" }).output();
  if (!success) throw new Error(`${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout);
}

async function timed<T>(run: () => Promise<T>): Promise<[seconds: number, result: T]> {
  const start = performance.now(), result = await run();
  return [(performance.now() - start) / 1000, result];
}

async function main(root: string, gigabytes: number): Promise<boolean> {
  const folder = `${root}/events`;
  await Deno.mkdir(folder);
  const child = async (name: string) =>
    Number(
      await outputOf(Deno.execPath(), [
        "run",
        "-A",
        import.meta.filename!,
        `${gigabytes}`,
        name,
        folder,
      ]),
    );
  const reduce = (module: string, sources: string | string[], workers: number) =>
    timed(() => ak.mapReduce(module, sources, { workers, onProgress() {} }));
  printHeader([`On the ${ak.backend().name} kernels`, "Measured"]);

  const bytes = await child("write"), [scanning, peak] = await timed(() => child("scan"));
  printRow(["Parquet scanned", figure(bytes / 1e9, " GB")]);
  printRow(["Peak memory of the scan", figure(peak / 1e6, " MB")]);
  printRow(["Speed of the scan", figure(bytes / 1e6 / scanning, " MB/s")]);

  const files = [...Deno.readDirSync(folder)].map(({ name }) => `${folder}/${name}`);
  const some = files.slice(0, 8), someBytes = bytes * some.length / files.length;
  const [analysing] = await reduce(SPECTRUM, some, 1);
  printRow(["Muon spectrum, one worker (r)", figure(someBytes / 1e6 / analysing, " MB/s")]);

  // The difference between a short run and a long one is the cost of the tasks that it adds.
  const count = `${root}/count.js`;
  await Deno.writeTextFile(count, "export const map = (x) => x.length, merge = (a, b) => a + b;");
  const costs = async (tasks: number, run: (path: string) => Promise<[number, unknown]>) => {
    const times = [];
    for (const length of [1, 1 + tasks]) {
      await ak.toParquet(muons(2 * length), `${root}/small.parquet`, { rowGroupSize: 2 });
      times.push((await run(`${root}/small.parquet`))[0]);
    }
    return [figure(times[0], " s"), figure((times[1] - times[0]) / tasks * 1000, " ms")];
  };
  const [start, task] = await costs(Math.ceil(1000 * gigabytes), (path) => reduce(count, path, 1));
  printRow(["Start of mapReduce", start]);
  printRow(["A row group in a worker (g)", task]);
  const python = await ensurePython(), driver = pathOf("../cluster/awkward_dask.py");
  const flags = ["--workers=1", "--batch-size=1", `--deno=${Deno.execPath()}`];
  const [daskStart, daskTask] = await costs(
    Math.ceil(7 * gigabytes),
    (path) => timed(() => outputOf(python, [driver, count, path, ...flags])),
  );
  printRow(["Start of a local Dask run", daskStart]);
  printRow(["A task on Dask (t)", daskTask]);

  ak.useBackend("ts");
  printHeader(["On the ts kernels", "Measured"]);
  // Other work on the machine takes the second core first, so the best of three runs counts.
  const runs: [seconds: number, result: unknown][] = [];
  for (const workers of [1, 2, 1, 2, 1, 2]) runs.push(await reduce(SPECTRUM, some, workers));
  const results = new Set(runs.map(([, result]) => JSON.stringify(result)));
  if (results.size > 1) throw new Error("the results differ");
  const [one, two] = [0, 1].map((i) => Math.min(runs[i][0], runs[i + 2][0], runs[i + 4][0]));
  printRow(["Muon spectrum, one worker", figure(one, " s")]);
  printRow(["Muon spectrum, two workers", figure(two, " s")]);
  printRow(["Gain", figure(one / two, "×")]);
  return peak / 1e6 < MOST_MEGABYTES && one / two >= LEAST_GAIN;
}

const [size = FULL_GIGABYTES, child, folder] = Deno.args, gigabytes = Number(size);
if (child) console.log(String(await CHILDREN[child](folder, gigabytes)));
else {
  const root = await Deno.makeTempDir();
  const isMet = await main(root, gigabytes).finally(() => Deno.remove(root, { recursive: true }));
  if (!isMet && gigabytes >= FULL_GIGABYTES) throw new Error("a target is missed");
}
