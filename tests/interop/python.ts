import { fileURLToPath } from "node:url";
import * as ak from "../../mod.ts";
import { ensurePython } from "../../scripts/python.ts";
import { assert } from "../support/assert.ts";

/** Runs a script of this folder on a JSON request, and returns its JSON answer. */
export async function askPython(script: string, request: unknown) {
  const child = new Deno.Command(await ensurePython(), {
    args: [fileURLToPath(new URL(script, import.meta.url))],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const sent = new Blob([JSON.stringify(request)]).stream().pipeTo(child.stdin).catch(() => {});
  const { success, code, signal, stdout, stderr } = await child.output();
  await sent;
  assert.ok(
    success,
    `${script} ended with ${signal ?? code}:\n${new TextDecoder().decode(stderr)}`,
  );
  return JSON.parse(new TextDecoder().decode(stdout));
}

const NANOSECONDS = { D: 86_400e9, s: 1e9, ms: 1e6, us: 1e3, ns: 1 };

/** A value as JSON that loses nothing, just as `spell` in `exchange.py` gives it. */
export function spell(value) {
  if (Array.isArray(value)) return value.map(spell);
  if (value instanceof Uint8Array) return `bytes ${value.join(" ")}`;
  if (value instanceof ak.Complex) return { re: spell(value.re), im: spell(value.im) };
  if (value instanceof ak.Datetime || value instanceof ak.Timedelta) {
    const kind = value instanceof ak.Datetime ? "datetime" : "timedelta";
    return `${kind} ${value.ticks * BigInt(NANOSECONDS[value.unit])}`;
  }
  if (typeof value === "bigint") return `integer ${value}`;
  if (typeof value === "number" && !Number.isFinite(value)) return `float ${value}`;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, spell(item)]));
}
