/// In the order of `OPCODES` in `src/kernels/core/opcodes.ts`.
pub const Op = enum {
    // zig fmt: off
    cast, take, select, real, imag, complex,
    not, @"and", @"or", xor,
    equal, not_equal, less, less_equal,
    negative, absolute, add, subtract, multiply, floor_divide, remainder, fmod,
    power, minimum, maximum,
    bitwise_and, bitwise_or, bitwise_xor, left_shift, right_shift, gcd,
    divide, arctan2, hypot, copysign, sqrt, floor, ceil, trunc, rint, cbrt,
    exp, exp2, expm1, log, log2, log10, log1p, sin, cos, tan, arcsin,
    arccos, arctan, sinh, cosh, tanh, arcsinh, arccosh, arctanh,
    // zig fmt: on

    pub fn within(op: Op, first: Op, last: Op) bool {
        return @intFromEnum(op) >= @intFromEnum(first) and @intFromEnum(op) <= @intFromEnum(last);
    }
};
