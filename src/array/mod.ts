export {
  type ArrayInput,
  AwkwardArray,
  AwkwardArray as Array,
  AwkwardRecord,
  AwkwardRecord as Record,
  type BaseArray,
  type BaseRecord,
  type ShowOptions,
  type ToListOptions,
  type Value,
} from "./array.ts";
export { Behavior, behavior, type BehaviorClasses, type Overload } from "./behavior.ts";
export { ellipsis, newaxis, type Slice, slice, type SliceItem } from "./slicing.ts";
export type { Attrs, ResultOptions } from "./wrapper.ts";
