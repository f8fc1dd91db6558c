export {
  fromArrow,
  type FromArrowOptions,
  fromArrowSchema,
  toArrow,
  type ToArrowOptions,
  toArrowTable,
} from "./arrow.ts";
export type { DecimalOptions } from "./decimals.ts";
export type { ArrowReadOptions } from "./decode.ts";
export {
  fromFeather,
  type FromFeatherOptions,
  toFeather,
  type ToFeatherOptions,
} from "./feather.ts";
export type { ArrowOptions } from "./plan.ts";
