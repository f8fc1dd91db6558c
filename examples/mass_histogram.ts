// From collision events to a histogram of the masses of muon pairs, with no loop over the events.
//
//   deno run examples/mass_histogram.ts
import * as ak from "@awkward-ts/awkward";

export type Event = { muons: { pt: number; eta: number; phi: number; charge: number }[] };

/** The masses of all pairs of energetic muons of opposite charge. */
export function massHistogram(events: ak.Array<Event>): ak.Histogram {
  const muons = events.muons.get(
    ak.expr`${events}.muons.pt > 10 && abs(${events}.muons.eta) < 2.4`,
  );
  const [a, b] = ak.unzip(ak.combinations(muons, 2));
  const mass = ak.expr`
    sqrt(2 * ${a}.pt * ${b}.pt * (cosh(${a}.eta - ${b}.eta) - cos(${a}.phi - ${b}.phi)))`;
  const opposite = mass.get(ak.notEqual(a.charge, b.charge));
  return ak.histogram(opposite, { bins: 40, range: [50, 130], label: "dimuon mass (GeV)" });
}

/** Seeded toy events: up to three stray muons, and in every third a Z boson that decays to two. */
export function sampleEvents(count: number): Event[] {
  let state = 2026;
  const between = (low: number, high: number) =>
    low + (high - low) * (state = state * 48271 % 2147483647) / 2147483647;
  const stray = () => ({
    pt: 3 - 20 * Math.log(between(0, 1)),
    eta: between(-2.5, 2.5),
    phi: between(-Math.PI, Math.PI),
    charge: Math.sign(between(-1, 1)),
  });
  const decay = () => {
    const mass = Math.abs(91.2 + 2 * Math.tan(between(-1.55, 1.55))), a = stray(), b = stray();
    const pt = mass / 2 / Math.cosh((a.eta - b.eta) / 2);
    return [{ ...a, pt }, { ...b, pt, phi: a.phi - Math.sign(a.phi) * Math.PI, charge: -a.charge }];
  };
  return Array.from({ length: count }, (_, i) => ({
    muons: [...i % 3 === 0 ? decay() : [], ...Array.from({ length: between(0, 4) }, stray)],
  }));
}

if (import.meta.main) {
  const events = ak.array(sampleEvents(30_000));
  console.log(events);
  console.log(massHistogram(events));
}
