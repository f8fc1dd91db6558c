// Times both kernel sets, Python's Awkward Array and Polars on the same data in one run, and checks
// that they agree. Arguments choose workloads by a part of their name, or by their set.
import { createInterface } from "node:readline";
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as ak from "../mod.ts";
import { ensurePython } from "../scripts/python.ts";
import { figure, medianTime, printHeader, printRow } from "./measure.ts";
import { argumentsOf, loadWorkloads, type Workload } from "./workload.ts";

const folder = Deno.makeTempDirSync();
const python = spawn(await ensurePython(), [
  fileURLToPath(new URL("peers.py", import.meta.url)),
  folder,
], {
  stdio: ["pipe", "pipe", "inherit"],
});
const answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();

/** An array as files in the folder, or bytes in one of them. */
type Stored = { form: object; length: number; keys: string[] } | { file: string };

const stored = new Map<ak.Array, Stored>();

function store(array: ak.Array): Stored {
  if (stored.has(array)) return stored.get(array)!;
  const { form, length, container } = ak.toBuffers(array, { formKey: `input${stored.size}-{id}` });
  for (const [key, bytes] of Object.entries(container)) {
    Deno.writeFileSync(`${folder}/${key}`, bytes);
  }
  return stored.set(array, { form, length, keys: Object.keys(container) }).get(array)!;
}

function load(result: Stored): unknown {
  const read = (key: string) => Deno.readFileSync(`${folder}/${key}`);
  if ("file" in result) return read(result.file);
  return ak.fromBuffers(
    result.form,
    result.length,
    new Map(result.keys.map((key) => [key, read(key)])),
  );
}

/** The values under each field, in order. Libraries differ in optional types and integer widths. */
function columnsOf(array: ak.Array): Float64Array[] {
  if (array.fields.length > 0) return array.fields.flatMap((field) => columnsOf(array.get(field)));
  const sizes = array.ndim > 1 ? columnsOf(ak.num(array)) : [];
  const values = ak.flatten(array, { axis: null });
  const isText = values.layout.parameters.__array__ !== undefined;
  if (isText) return [...sizes, ...columnsOf(ak.withoutParameters(values))];
  return [...sizes, ak.toTypedArray(ak.valuesAstype(values, "float64")).data as Float64Array];
}

async function comparable({ read }: Workload, result: unknown): Promise<Float64Array[]> {
  if (result instanceof URL) result = Deno.readFileSync(result);
  if (read) {
    return columnsOf(
      await read(
        typeof result === "string" ? new TextEncoder().encode(result) : result as Uint8Array,
      ),
    );
  }
  return columnsOf(ak.array(typeof result === "object" ? result as ak.ArrayInput : [result]));
}

function agree(a: Float64Array[], b: Float64Array[]): boolean {
  const isClose = (x: number, y: number) =>
    Object.is(x, y) || Math.abs(x - y) <= 1e-6 * Math.max(1, Math.abs(x));
  return a.length === b.length &&
    a.every((column, i) =>
      column.length === b[i].length && column.every((x, k) => isClose(x, b[i][k]))
    );
}

type Times = Partial<Record<"native" | "ts" | "reference" | "polars", number>>;

async function measure(workload: Workload): Promise<Times> {
  ak.useBackend("native");
  python.stdin.write(
    JSON.stringify({ name: workload.name, inputs: workload.inputs().map(store) }) + "\n",
  );
  const peers: Record<string, { ms: number; result: Stored }> = JSON.parse(
    (await answers.next()).value!,
  );
  const args = await argumentsOf(workload, folder), times: Times = {};
  const expected = await comparable(workload, await workload.run(...args));
  const record = async (name: string, ms: number, result: unknown) => {
    times[name as keyof Times] = ms;
    if (!agree(expected, await comparable(workload, result))) {
      throw new Error(`${workload.name}: ${name} gives another result`);
    }
  };
  for (const [name, { ms, result }] of Object.entries(peers)) await record(name, ms, load(result));
  for (const name of ["native", "ts"] as const) {
    ak.useBackend(name);
    // Python has freed the garbage of earlier workloads by now, and so should we.
    Reflect.get(globalThis, "gc")?.();
    await record(name, await medianTime(() => workload.run(...args)), await workload.run(...args));
  }
  return times;
}

function ratiosOf({ native = NaN, ts = NaN, reference = NaN, polars = Infinity }: Times): number[] {
  const faster = Math.min(Number.isNaN(reference) ? Infinity : reference, polars);
  return [reference / native, Number.isFinite(faster) ? faster / native : NaN, reference / ts];
}

try {
  const workloads = await loadWorkloads(Deno.args);
  for (const [set, members] of Map.groupBy(workloads, ({ set }) => set)) {
    printHeader([
      `${set}, in ms`,
      "native",
      "ts",
      "reference",
      "Polars",
      "native ×",
      "× faster",
      "ts ×",
    ]);
    const logs = [0, 0, 0];
    for (const workload of members) {
      const times = await measure(workload), ratios = ratiosOf(times);
      ratios.forEach((ratio, i) => logs[i] += Math.log(ratio) / members.length);
      const cells = [times.native, times.ts, times.reference, times.polars].map((ms) => figure(ms));
      printRow([workload.name, ...cells, ...ratios.map((ratio) => figure(ratio, "×"))]);
    }
    if (set === "headline") {
      printRow([
        "geometric mean",
        "",
        "",
        "",
        "",
        ...logs.map((log) => figure(Math.exp(log), "×")),
      ]);
    }
  }
} finally {
  python.stdin.end();
  Deno.removeSync(folder, { recursive: true });
}
