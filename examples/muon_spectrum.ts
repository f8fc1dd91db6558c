// An analysis module: the masses of opposite-charge muon pairs in any number of NanoAOD files.
//
//   deno run --allow-read --allow-ffi examples/muon_spectrum.ts 'events/*.parquet'
//   python cluster/awkward_dask.py examples/muon_spectrum.ts 'events/*.parquet'
import * as ak from "@awkward-ts/awkward";

interface Spectrum {
  events: number;
  mass: ak.Histogram;
}

export const columns = ["Muon_pt", "Muon_eta", "Muon_phi", "Muon_charge"];

export function map(events: ak.AwkwardArray): Spectrum {
  const { Muon_pt: pt, Muon_eta: eta, Muon_phi: phi, Muon_charge: charge } = events;
  const [a, b] = ak.unzip(ak.combinations(ak.zip({ pt, eta, phi, charge }), 2));
  const mass = ak.expr`
    sqrt(2 * ${a}.pt * ${b}.pt * (cosh(${a}.eta - ${b}.eta) - cos(${a}.phi - ${b}.phi)))`;
  const opposite = mass.get(ak.notEqual(a.charge, b.charge));
  // Every row group must have the same bins, so the range is given.
  const bins = { bins: 30, range: [0, 150] as [number, number], label: "mass (GeV)" };
  return { events: events.length, mass: ak.histogram(opposite, bins) };
}

export function merge(a: Spectrum, b: Spectrum): Spectrum {
  return { events: a.events + b.events, mass: a.mass.merge(b.mass) };
}

// No `await` here: `mapReduce` imports this module, and would wait for it to finish.
if (import.meta.main) {
  ak.mapReduce<Spectrum>(import.meta.url, Deno.args).then(({ events, mass }) => {
    console.log(`${events} events\n${mass}`);
  });
}
