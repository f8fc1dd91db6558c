// Every workload on both kernel sets, and as plain JS loops where it has them.
import * as ak from "../mod.ts";
import { argumentsOf, loadWorkloads } from "./workload.ts";

const folder = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));

/** Only one benchmark's arguments are kept, since nested JS arrays are large. */
let current: { owner: unknown; args: unknown[] } | undefined;

/** Prepares outside the timed part, and only if the filter lets the benchmark run. */
function register(
  group: string,
  name: string,
  prepare: () => Promise<unknown[]> | unknown[],
  run: (...args: unknown[]) => unknown,
) {
  Deno.bench(
    { name: `${group}: ${name}`, group, baseline: name === "native", n: 5, warmup: 2 },
    async (timer) => {
      if (name !== "plain JS") ak.useBackend(name as ak.Backend["name"]);
      if (current?.owner !== prepare) current = { owner: prepare, args: await prepare() };
      timer.start();
      await run(...current.args);
      timer.end();
    },
  );
}

for (const workload of await loadWorkloads()) {
  const { name, run, plain, inputs } = workload;
  for (const kernels of ["native", "ts"]) {
    register(name, kernels, () => argumentsOf(workload, folder), run);
  }
  if (plain) register(name, "plain JS", () => inputs().map((input) => input.toList()), plain);
}
