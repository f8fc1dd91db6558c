export { array, type ArrayOptions } from "./array.ts";
export {
  type BufferName,
  type BufferOptions,
  type Buffers,
  type Bytes,
  fromBuffers,
  type FromBuffersOptions,
  toBuffers,
  type ToBuffersOptions,
} from "./buffers.ts";
export * from "./describe.ts";
export * as forms from "./forms.ts";
export { fromIter, type FromIterOptions } from "./from_iter.ts";
export type { GrowthOptions } from "../../array/growable.ts";
export * from "./layouts.ts";
export * from "./to_list.ts";
export * from "./typed_arrays.ts";
