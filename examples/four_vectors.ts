// Four-vectors as a behavior: `ak.add` and `.mass` work on records named "vector" at any depth.
//
//   deno run examples/four_vectors.ts
import * as ak from "../core.ts";

function massOf({ px, py, pz, energy }: ak.Array | ak.Record) {
  return ak.expr`sqrt(${energy} ** 2 - ${px} ** 2 - ${py} ** 2 - ${pz} ** 2)`;
}

/** One four-vector. */
export class Vector extends ak.Record {
  get mass(): number {
    return massOf(this);
  }
}

/** Four-vectors, in any lists. */
export class Vectors extends ak.Array {
  get mass(): ak.Array {
    return massOf(this);
  }
}

/** Vectors whose every component is `make(name)`. */
function vectorsOf(make: (component: string) => ak.Array): Vectors {
  const components = ["px", "py", "pz", "energy"].map((name) => [name, make(name)] as const);
  return ak.zip(new Map(components), { withName: "vector" });
}

export const physics = new ak.Behavior();
physics.define("vector", { record: Vector, array: Vectors });
physics.overload(
  ak.add,
  ["vector", "vector"],
  (a: Vectors, b: Vectors) => vectorsOf((name) => ak.add(a[name], b[name])),
);
physics.overload(
  ak.sum,
  ["vector"],
  (lists: Vectors) => vectorsOf((name) => ak.sum(lists[name], { axis: -1 })),
);

/** The invariant mass of each pair of oppositely charged particles in each event. */
export function pairMasses(particles: Vectors): ak.Array {
  const [a, b] = ak.unzip(ak.combinations(particles, 2));
  return ak.add(a, b).mass.get(ak.notEqual(a.charge, b.charge));
}

/** Three events of massless particles. */
export function sampleEvents(): Vectors {
  const events = [
    [
      { px: 45, py: 0, pz: 0, energy: 45, charge: 1 },
      { px: -45, py: 0, pz: 0, energy: 45, charge: -1 },
      { px: 0, py: 0, pz: 10, energy: 10, charge: -1 },
    ],
    [],
    [{ px: 3, py: 4, pz: 0, energy: 5, charge: 1 }, {
      px: -3,
      py: -4,
      pz: 0,
      energy: 5,
      charge: -1,
    }],
  ];
  const type = "var * vector[px: float64, py: float64, pz: float64, energy: float64, charge: int8]";
  return ak.array(events, { type, behavior: physics }) as Vectors;
}

if (import.meta.main) {
  const events = sampleEvents();
  console.log("pair masses:", pairMasses(events).toList());
  console.log("event masses:", ak.sum(events, { axis: -1 }).mass.toList());
}
