//! Powers and roots.
const std = @import("std");
const lanes = @import("lanes.zig");
const doubles = lanes.Of(f64);
const exponential = @import("exponential.zig").Of(f64);
const logarithm = @import("logarithm.zig").Of(f64);
const mulAdd = lanes.mulAdd;

pub fn Of(comptime T: type) type {
    const own = lanes.Of(T);
    const Floats = own.Floats;
    const all = own.all;
    const bitsOf = own.bitsOf;
    const choose = own.choose;
    const orElse = own.orElse;

    return struct {
        pub inline fn power(x: Floats, y: Floats) Floats {
            return @floatCast(powerInDoubles(T, x, y));
        }

        pub inline fn cbrt(x: Floats) Floats {
            // Scaled away from both ends of the range, by a cube.
            const is_small = @abs(x) < all(1);
            const size = @abs(x) * choose(is_small, all(0x1p54), all(0x1p-54));
            // A float's bits are nearly its logarithm, which gives the root's inverse to 4%.
            const start: own.Word = comptime @trunc(4.0 / 3.0 * (own.bias - 0.05) * (1 << own.fraction));
            const half = @bitSizeOf(T) / 2;
            var inverse = own.fromBits(own.bits(start) -% (bitsOf(size) >> @splat(half)) * own.bits((1 << half) / 3));
            inline for (0..if (T == f64) 2 else 1) |_| {
                // Four terms of the series of (1 - e)^(-1/3).
                const e = mulAdd(-size * inverse, inverse * inverse, all(1));
                inverse = mulAdd(inverse * e, mulAdd(mulAdd(e, all(14.0 / 81.0), all(2.0 / 9.0)), e, all(1.0 / 3.0)), inverse);
            }
            const root = size * inverse * inverse;
            const result = mulAdd(mulAdd(root * root, root, -size), inverse * inverse * all(-1.0 / 3.0), root);
            const unscaled = result * choose(is_small, all(0x1p-18), all(0x1p18));
            return choose(size < all(std.math.inf(T)), own.timesSign(unscaled, x), x);
        }

        pub inline fn hypot(x: Floats, y: Floats) Floats {
            const square = mulAdd(x, x, y * y);
            const is_moderate = (square > all(std.math.floatMin(T) / std.math.floatEps(T))) & (square < all(std.math.inf(T)));
            return orElse("hypot", .{ x, y }, is_moderate | (@abs(x) + @abs(y) == all(0)), @sqrt(square));
        }
    };
}

/// The exponent magnifies the logarithm's error, so that has more bits than a result of type `T`.
inline fn powerInDoubles(comptime T: type, x: doubles.Floats, y: doubles.Floats) doubles.Floats {
    if (T == f64 and !lanes.can_fuse) return doubles.orElse("pow", .{ x, y }, @splat(false), x);
    const log, const lost = if (T == f64) logarithm.longLog(@abs(x)) else .{ logarithm.logOfNormal(@abs(x)), {} };
    const product = y * log;
    const size = if (T == f64)
        exponential.expOfSum(product, mulAdd(y, lost, mulAdd(y, log, -product)))
    else
        exponential.expInRange(product);
    const shifted = y + doubles.rounder;
    const is_whole = (shifted - doubles.rounder == y) & (@abs(y) < doubles.all(0x1p51));
    const is_defined = doubles.isNormal(@abs(x)) & ((x > doubles.all(0)) | is_whole);
    const sign = doubles.fromBits(doubles.bitsOf(x) & (doubles.bitsOf(shifted) << @splat(63)));
    return doubles.orElse("pow", .{ x, y }, is_defined & (@abs(product) < exponential.limit), doubles.timesSign(size, sign));
}
