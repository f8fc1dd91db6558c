/** The instructions of `evaluate`, in the order of `Op` in `native/core/opcodes.zig`. */
// deno-fmt-ignore
export const OPCODES = [
  // Between dtypes.
  "cast", "take", "select", "real", "imag", "complex",
  // On bool.
  "not", "and", "or", "xor",
  // On int64, uint64, float32 and float64, giving bool.
  "equal", "notEqual", "less", "lessEqual",
  // On the same four, giving the same.
  "negative", "absolute", "add", "subtract", "multiply", "floorDivide", "remainder", "fmod",
  "power", "minimum", "maximum",
  // On int64 and uint64.
  "bitwiseAnd", "bitwiseOr", "bitwiseXor", "leftShift", "rightShift", "gcd",
  // On float32 and float64.
  "divide", "arctan2", "hypot", "copysign", "sqrt", "floor", "ceil", "trunc", "rint", "cbrt",
  "exp", "exp2", "expm1", "log", "log2", "log10", "log1p", "sin", "cos", "tan", "arcsin",
  "arccos", "arctan", "sinh", "cosh", "tanh", "arcsinh", "arccosh", "arctanh",
] as const;

export type Opcode = typeof OPCODES[number];

/**
 * An instruction is its opcode, the dtype code of its result, the slot that it writes, and the three
 * slots that it reads. The first slots are the inputs, and the rest are registers. The first operand of "take"
 * is an input of any length, which no other instruction reads.
 */
export const INSTRUCTION_LENGTH = 6;
