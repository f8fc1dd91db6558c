//! The exponential and hyperbolic functions.
const std = @import("std");
const lanes = @import("lanes.zig");
const series = @import("series.zig");
const exactSum = lanes.exactSum;
const mulAdd = lanes.mulAdd;

pub fn Of(comptime T: type) type {
    const own = lanes.Of(T);
    const Floats = own.Floats;
    const all = own.all;
    const choose = own.choose;
    const orElse = own.orElse;
    const rounder = own.rounder;

    return struct {
        /// Within this size, neither an exponential nor its inverse leaves the normal numbers.
        pub const limit = all(if (T == f64) 700 else 86);

        /// `(e^r - 1 - r) / r^2`
        const curve: series.Series = .{ .terms = series.overFactorials(2, 1, 1), .low = -0.35, .high = 0.35, .weight = 0.4 };

        /// `x = n ln(2) + rough + rest`, where `rough` is exact. `n` is in the low bits of `shifted`.
        const Reduced = struct {
            shifted: Floats,
            rough: Floats,
            rest: Floats,

            inline fn of(x: Floats) Reduced {
                const shifted = mulAdd(x, all(std.math.log2e), rounder);
                const n = shifted - rounder;
                return .{ .shifted = shifted, .rough = mulAdd(n, all(-own.ln2_head), x), .rest = n * all(-own.ln2_rest) };
            }

            /// `e^(rough + rest) - 1 - rough`
            inline fn tail(reduced: Reduced) Floats {
                const r = reduced.rough + reduced.rest;
                return mulAdd(r * r, curve.at(r), reduced.rest);
            }
        };

        inline fn timesPowerOfTwo(x: Floats, shifted: Floats) Floats {
            return own.fromBits(own.bitsOf(x) +% (own.bitsOf(shifted) << @splat(own.fraction)));
        }

        inline fn expOfSmall(r: Floats) Floats {
            return all(1) + mulAdd(r * r, curve.at(r), r);
        }

        pub inline fn expInRange(x: Floats) Floats {
            const reduced: Reduced = .of(x);
            return timesPowerOfTwo(expOfSmall(reduced.rough + reduced.rest), reduced.shifted);
        }

        /// `e^(x + extra)`, so closely that a result which a float can hold is exact.
        pub inline fn expOfSum(x: Floats, extra: Floats) Floats {
            var reduced: Reduced = .of(x);
            reduced.rest += extra;
            const sum, const lost = exactSum(all(1), reduced.rough);
            return timesPowerOfTwo(sum + (lost + reduced.tail()), reduced.shifted);
        }

        pub inline fn exp(x: Floats) Floats {
            return orElse("exp", .{x}, @abs(x) < limit, expInRange(x));
        }

        pub inline fn exp2(x: Floats) Floats {
            const shifted = x + rounder;
            const power = expOfSmall((x - (shifted - rounder)) * all(std.math.ln2));
            return orElse("exp2", .{x}, @abs(x) < all(own.bias - 2), timesPowerOfTwo(power, shifted));
        }

        pub inline fn expm1(x: Floats) Floats {
            const reduced: Reduced = .of(x);
            const scale = timesPowerOfTwo(all(1), reduced.shifted);
            const result = mulAdd(scale, reduced.tail(), mulAdd(scale, reduced.rough, scale - all(1)));
            return orElse("expm1", .{x}, @abs(x) < limit, own.timesSign(@abs(result), x));
        }

        pub inline fn cosh(x: Floats) Floats {
            const grown = expInRange(@abs(x));
            return orElse("cosh", .{x}, @abs(x) < limit, mulAdd(grown, all(0.5), all(0.5) / grown));
        }

        // Near zero the two exponentials cancel, and a series does not.

        pub inline fn sinh(x: Floats) Floats {
            const odd: series.Series = comptime .{ .terms = series.overFactorials(3, 2, 1), .high = 1, .weight = 1 };
            const size = @abs(x);
            const grown = expInRange(size);
            const near = mulAdd(size * (x * x), odd.at(x * x), size);
            const result = choose(size < all(1), near, mulAdd(grown, all(0.5), all(-0.5) / grown));
            return orElse("sinh", .{x}, size < limit, own.timesSign(result, x));
        }

        pub inline fn tanh(x: Floats) Floats {
            const odd: series.Series = comptime .{ .terms = series.tangent(-1), .high = 0.4, .weight = 0.5 };
            const size = @abs(x);
            const grown = expInRange(choose(size < all(20), size + size, all(40)));
            const near = mulAdd(size * (x * x), odd.at(x * x), size);
            return own.timesSign(choose(size > all(0.625), all(1) - all(2) / (grown + all(1)), near), x);
        }
    };
}
