// Checks that reading three columns of a Parquet file over HTTP fetches its footer and little more.
//
//   deno run -A tests/scale/column_traffic.ts FILE.parquet [COLUMN...]
import * as ak from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { rangeOf, serving } from "./server.ts";

const MOST_BYTES = 80_000;

export async function checkTraffic(file: Uint8Array, columns: string[]): Promise<string> {
  let sent = 0, requests = 0;
  const handler = (request: Request) => {
    const { bytes, ...init } = rangeOf(request, file);
    sent += bytes.length, requests++;
    return new Response(bytes, init);
  };
  const read = await serving(handler, (origin) => ak.fromParquet(`${origin}/a`, { columns }));
  assert.equal(read.fields.length, columns.length);
  assert.deepEqual(read.toList(), (await ak.fromParquet(file, { columns })).toList());
  const footer = new DataView(file.slice(-8).buffer).getUint32(0, true) + 8;
  const report = `${requests} requests fetched the footer (${footer} bytes) and ${
    sent - footer
  } more, of ${file.length}`;
  assert.ok(sent - footer < MOST_BYTES, report);
  return report;
}

if (import.meta.main) {
  const [path, ...named] = Deno.args;
  const columns = named.length > 0 ? named : ["Muon_pt", "Jet_eta", "MET_pt"];
  console.log(await checkTraffic(await Deno.readFile(path), columns));
}
