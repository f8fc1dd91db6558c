//! Elementwise operations on vectors of floats. What has no vector form goes to the C library.
const std = @import("std");
const Op = @import("opcodes.zig").Op;
const simd = @import("simd.zig");
const vector_math = @import("vector_math.zig");

pub fn supports(op: Op) bool {
    return op.within(.negative, .maximum) or op.within(.divide, .arctanh);
}

pub inline fn apply(comptime op: Op, comptime T: type, x: simd.Vector(T), y: simd.Vector(T)) simd.Vector(T) {
    return switch (op) {
        .negative => -x,
        .absolute => @abs(x),
        .add => x + y,
        .subtract => x - y,
        .multiply => x * y,
        .divide => x / y,
        .minimum => @select(T, (x < y) | (x != x), x, y),
        .maximum => @select(T, (x > y) | (x != x), x, y),
        .copysign => copysign(T, x, y),
        .sqrt => @sqrt(x),
        .floor => @floor(x),
        .ceil => @ceil(x),
        .trunc => @trunc(x),
        .rint => rint(T, x),
        .exp, .log, .sin, .cos, .sinh, .cosh => @floatCast(@field(vector_math, @tagName(op))(x)),
        .floor_divide => @floatCast(eachPair(floorDivide, x, y)),
        .remainder => @floatCast(eachPair(remainder, x, y)),
        .fmod, .hypot => @floatCast(eachPair(libm(Binary, @tagName(op)), x, y)),
        .power => @floatCast(eachPair(libm(Binary, "pow"), x, y)),
        .arctan2 => @floatCast(eachPair(libm(Binary, "atan2"), x, y)),
        .arcsin, .arccos, .arctan, .arcsinh, .arccosh, .arctanh => @floatCast(each(libm(Unary, "a" ++ @tagName(op)[3..]), x)),
        else => @floatCast(each(libm(Unary, @tagName(op)), x)),
    };
}

const Doubles = simd.Vector(f64);
const Unary = *const fn (f64) callconv(.c) f64;
const Binary = *const fn (f64, f64) callconv(.c) f64;

inline fn libm(comptime Function: type, comptime name: []const u8) Function {
    return @extern(Function, .{ .name = name });
}

noinline fn each(function: Unary, x: Doubles) Doubles {
    var values: [simd.lanes]f64 = x;
    for (&values) |*value| value.* = function(value.*);
    return values;
}

noinline fn eachPair(function: Binary, x: Doubles, y: Doubles) Doubles {
    var values: [simd.lanes]f64 = x;
    for (&values, @as([simd.lanes]f64, y)) |*value, other| value.* = function(value.*, other);
    return values;
}

inline fn copysign(comptime T: type, x: simd.Vector(T), y: simd.Vector(T)) simd.Vector(T) {
    const Bits = simd.Vector(std.meta.Int(.unsigned, @bitSizeOf(T)));
    const sign: Bits = @splat(1 << (@bitSizeOf(T) - 1));
    return @bitCast((@as(Bits, @bitCast(x)) & ~sign) | (@as(Bits, @bitCast(y)) & sign));
}

/// Adding a number that has no fraction bits rounds to even.
inline fn rint(comptime T: type, x: simd.Vector(T)) simd.Vector(T) {
    const whole = simd.splat(T, 1 << std.math.floatFractionalBits(T));
    return @select(T, @abs(x) < whole, copysign(T, @abs(x) + whole - whole, x), x);
}

fn remainder(x: f64, y: f64) callconv(.c) f64 {
    const rest = libm(Binary, "fmod")(x, y);
    if (rest == 0) return std.math.copysign(rest, y);
    return if ((rest < 0) != (y < 0)) rest + y else rest;
}

/// Goes by the remainder, because `floor(x / y)` is wrong where the quotient rounds up.
fn floorDivide(x: f64, y: f64) callconv(.c) f64 {
    if (y == 0) return x / y;
    const rest = libm(Binary, "fmod")(x, y);
    const borrow: f64 = if (rest != 0 and (rest < 0) != (y < 0)) 1 else 0;
    const quotient = (x - rest) / y - borrow;
    return if (quotient == 0) std.math.copysign(quotient, x / y) else libm(Unary, "rint")(quotient);
}
