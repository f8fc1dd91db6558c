// A call or two from each family that the headline leaves out, so that none falls behind unseen.
import * as ak from "../../mod.ts";
import { events, once, x, y } from "../data.ts";
import type { Workload } from "../workload.ts";

const inner = { axis: -1 };
const packed = ak.toPacked;

const singles = once(() => ak.valuesAstype(x(), "float32"));
const integers = once(() => ak.valuesAstype(ak.multiply(x(), 1000), "int32"));
const flags = once(() => ak.greater(y(), 0.5));
const holed = once(() => ak.mask(x(), ak.greater(y(), 0.1)));
const values = once(() => ak.flatten(x()));
const counts = once(() => ak.num(x()));
const weights = once(() => ak.sum(y(), inner));
const shuffle = once(() => ak.argsort(weights()));
const order = once(() => ak.argsort(x()));
const few = once(() => packed(x().get(ak.slice(0, Math.floor(x().length / 5)))));

function call(name: string, inputs: (() => ak.Array)[], run: Workload["run"]): Workload {
  return { name, set: "everyday", inputs: () => inputs.map((make) => make()), run };
}

export const workloads: Workload[] = [
  call("num", [x], (a) => ak.num(a)),
  call("unflatten", [values, counts], (a, n) => ak.unflatten(a, n)),
  call("localIndex", [x], (a) => ak.localIndex(a)),
  call("firsts", [x], (a) => packed(ak.firsts(a))),
  call("padNone and fillNone", [x], (a) => ak.fillNone(ak.padNone(a, 4, { clip: true }), 0)),
  call("dropNone", [holed], (a) => ak.dropNone(a)),
  call("concatenate", [x, y], (a, b) => ak.concatenate([a, b])),
  call("concatenate each list", [x, y], (a, b) => ak.concatenate([a, b], { axis: 1 })),
  call("cartesian", [few], (a) => packed(ak.cartesian([a, a]))),
  call("runLengths", [integers], (a) => ak.runLengths(a)),
  call("copy", [events], (a) => ak.copy(a)),
  call("x[:, 1:]", [x], (a) => packed(a.at`:, 1:`)),
  call("shuffled events", [events, shuffle], (a, rows) => packed(a.get(rows))),
  call("a ragged index", [x, order], (a, index) => packed(a.get(index))),
  call("valuesAstype", [x], (a) => ak.valuesAstype(a, "float32")),
  call("x + y", [x, y], (a, b) => ak.add(a, b)),
  call("x + y, int32", [integers], (a) => ak.add(a, a)),
  call("x + a value per list", [x, weights], (a, b) => ak.add(a, b)),
  call("where", [flags, x, y], (keep, a, b) => ak.where(keep, a, b)),
  ...(["exp", "log10", "sin", "tanh", "arcsinh"] as const).map((name) =>
    call(name, [x], (a) => ak[name](a))
  ),
  ...(["exp", "sin"] as const).map((name) =>
    call(`${name}, float32`, [singles], (a) => ak[name](a))
  ),
  call("arctan2", [x, y], (a, b) => ak.arctan2(a, b)),
  call("power", [x, y], (a, b) => ak.power(a, b)),
  call("sum of all values", [x], (a) => ak.sum(a)),
  call("max of all values", [x], (a) => ak.max(a)),
  call("any per list", [flags], (a) => ak.any(a, inner)),
  call("mean per list", [x], (a) => ak.nanToNum(ak.mean(a, inner))),
  call("argsort per list", [x], (a) => ak.argsort(a)),
];
