export { histogram, type HistogramOptions } from "./histogram.ts";
export { Histogram, type HistogramData, type HistogramJson } from "./histogram_class.ts";
