import * as ak from "../../mod.ts";

/** Writes an analysis module in which `ak` is the library, and gives its path. */
export async function writeModule(folder: string, text: string): Promise<string> {
  const path = `${folder}/${crypto.randomUUID()}.js`;
  const library = new URL("../../mod.ts", import.meta.url);
  await Deno.writeTextFile(path, `import * as ak from "${library}";\n${text}`);
  return path;
}

/** Rows whose `id` counts from `start`. */
export function events(start: number, length: number): ak.AwkwardArray {
  return ak.array(
    Array.from({ length }, (_, i) => start + i).map((id) => (
      { id, x: Array.from({ length: id % 4 }, (_, j) => 10 * Math.sin(id + j) ** 2) }
    )),
  );
}

/** Three files of 50, 50 and 10 rows, in 11 row groups of 10. */
export async function writeEvents(folder: string): Promise<void> {
  for (const [i, length] of [50, 50, 10].entries()) {
    await ak.toParquet(events(50 * i, length), `${folder}/part${i}.parquet`, { rowGroupSize: 10 });
  }
}
