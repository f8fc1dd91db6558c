// The length of every route in a GeoJSON file, with no loop over the routes.
//
//   deno task demo [file]
import * as ak from "../mod.ts";

/** Kilometres in a degree at the latitude of Chicago. */
const KM_EAST = 82.7, KM_NORTH = 111.1;

/** The name and the length in kilometres of each route, longest first. */
export function routeLengths(features: ak.Array): ak.Array {
  const points = features?.geometry?.coordinates;
  if (points?.ndim !== 3 && points?.ndim !== 4) {
    throw new ak.FormatError("the features must be all LineStrings or all MultiLineStrings");
  }
  const steps = (x: ak.Array) =>
    ak.subtract(x.get(ak.ellipsis, ak.slice(1)), x.get(ak.ellipsis, ak.slice(0, -1)));
  const east = ak.multiply(steps(points.get(ak.ellipsis, 0)), KM_EAST);
  const north = ak.multiply(steps(points.get(ak.ellipsis, 1)), KM_NORTH);
  const lines = ak.sum(ak.hypot(east, north), { axis: -1 });
  const km = lines.ndim === 1 ? lines : ak.sum(lines, { axis: -1 });
  const name = features.properties?.STREET ?? features.properties?.name ?? ak.localIndex(km);
  return ak.array({ name, km }).get(ak.argsort(km, { ascending: false }));
}

/** A thousand seeded random walks, as GeoJSON. */
export function sampleRoutes(): string {
  let state = 2026;
  const random = () => (state = state * 48271 % 2147483647) / 2147483647;
  const several = <T>(most: number, make: () => T) =>
    Array.from({ length: 1 + Math.floor(random() * most) }, make);
  const line = () => {
    let east = -87.8 + random() / 4, north = 41.7 + random() / 4;
    return several(60, () => [east += (random() - 0.5) / 500, north += (random() - 0.5) / 500]);
  };
  const features = Array.from({ length: 1000 }, (_, i) => ({
    type: "Feature",
    properties: { name: `Route ${i + 1}` },
    geometry: { type: "MultiLineString", coordinates: several(3, line) },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

function kilometres(km: number | null): string {
  return `${
    (km ?? 0).toLocaleString("en-US", { minimumFractionDigits: 3, maximumFractionDigits: 3 })
  } km`;
}

async function main(path: string | undefined): Promise<void> {
  if (path === undefined) console.log("No file was given, so this is a seeded sample.\n");
  const source = path ?? new TextEncoder().encode(sampleRoutes()), started = performance.now();
  const { features } = await ak.readJson(source);
  const routes = routeLengths(features), milliseconds = performance.now() - started;

  console.log(`${features.type}\n\nThe longest routes:`);
  for (const { name, km } of routes.get(ak.slice(0, 5))) {
    console.log(`${kilometres(km).padStart(14)}  ${name}`);
  }
  console.log(`\n${routes.length} routes, ${kilometres(ak.sum(routes.km))} in all`);
  const { name, reason } = ak.backend();
  console.log(
    `${milliseconds.toFixed(1)} ms on the ${name} kernels${reason ? ` (${reason})` : ""}`,
  );
}

if (import.meta.main) {
  await main(Deno.args[0]).catch((error) => {
    if (!(error instanceof ak.AwkwardError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  });
}
