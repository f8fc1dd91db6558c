//! Integers wrap. A float is truncated, and one that no 64-bit integer holds counts as -2^63.
const std = @import("std");
const Dtype = @import("../abi.zig").Dtype;
const simd = @import("simd.zig");
const Vector = simd.Vector;

pub inline fn apply(comptime from: Dtype, comptime to: Dtype, given: Vector(from.Type())) Vector(to.Type()) {
    const From = from.Type();
    const To = to.Type();
    if (to == .bool) return @intFromBool(given != simd.splat(From, 0));
    const x: Vector(From) = if (from == .bool) @min(given, simd.splat(From, 1)) else given;
    if (@typeInfo(To) == .float) {
        // Through a double, as in TypeScript, so that both round alike.
        if (@typeInfo(From) == .float) return @floatCast(x);
        return @floatCast(@as(Vector(f64), @floatFromInt(x)));
    }
    if (@typeInfo(From) == .float) return wrap(To, truncate(To == u64, x));
    return wrap(To, if (From == u64) @bitCast(x) else x);
}

inline fn wrap(comptime To: type, x: Vector(i64)) Vector(To) {
    return @bitCast(@as(Vector(std.meta.Int(.signed, @bitSizeOf(To))), @truncate(x)));
}

inline fn truncate(comptime is_unsigned: bool, x: Vector(f64)) Vector(i64) {
    const half = simd.splat(f64, 0x1p63);
    const shifted = if (is_unsigned) @select(f64, x >= half, x - half - half, x) else x;
    const fits = (x >= -half) & (x < if (is_unsigned) half + half else half);
    return @intFromFloat(@select(f64, fits, shifted, -half));
}
