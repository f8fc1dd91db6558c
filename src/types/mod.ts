/**
 * Types, which say what an array holds apart from how it is stored.
 *
 * @module
 */
export { fromDatashape } from "./parse.ts";
export {
  type AnyType,
  ArrayType,
  type EqualityOptions,
  type ItemType,
  ListType,
  NumpyType,
  OptionType,
  type ParameterOptions,
  RecordType,
  RegularType,
  ScalarType,
  Type,
  UnionType,
  UnknownType,
} from "./type.ts";
