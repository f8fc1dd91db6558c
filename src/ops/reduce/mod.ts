export * from "./extremes.ts";
export * from "./reducers.ts";
export type { ReduceOptions } from "./run.ts";
export * from "./softmax.ts";
export * from "./sort.ts";
export {
  corr,
  covar,
  linearFit,
  mean,
  moment,
  nanmean,
  nanstd,
  nanvar,
  type SpreadOptions,
  type StatisticOptions,
  std,
  variance as var,
} from "./statistics.ts";
