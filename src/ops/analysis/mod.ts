export { groupBy, unique, valueCounts } from "./grouping.ts";
export { histogram, type HistogramOptions } from "./histogram.ts";
export { Histogram, type HistogramData, type HistogramJson } from "./histogram_class.ts";
export { isIn, join, type JoinOptions, type SearchOptions, searchsorted } from "./lookup.ts";
export type { AlongOptions } from "./options.ts";
export { median, quantile } from "./quantile.ts";
export { cummax, cummin, cumprod, cumsum, diff, type DiffOptions } from "./running.ts";
