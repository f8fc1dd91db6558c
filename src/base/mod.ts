export type { Dtype, TypedArray } from "./dtype.ts";
export {
  AwkwardError,
  AwkwardIndexError,
  AwkwardIOError,
  AwkwardTypeError,
  AwkwardValueError,
  AxisError,
  FieldNotFoundError,
  FormatError,
  LimitError,
} from "./errors.ts";
export { getLimits, type Limits, setLimits } from "./limits.ts";
export { Complex, Datetime, type Scalar, Timedelta, type Tuple, tuple } from "./scalars.ts";
