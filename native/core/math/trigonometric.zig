//! The circular functions and their inverses.
const std = @import("std");
const lanes = @import("lanes.zig");
const series = @import("series.zig");
const exactSum = lanes.exactSum;
const mulAdd = lanes.mulAdd;

const half_pi: f128 = std.math.pi / 2.0;

pub fn Of(comptime T: type) type {
    const own = lanes.Of(T);
    const Floats = own.Floats;
    const all = own.all;
    const bits = own.bits;
    const bitsOf = own.bitsOf;
    const choose = own.choose;
    const orElse = own.orElse;
    const rounder = own.rounder;

    return struct {
        /// `x = n π/2 + r + rest`, with `r` within an eighth of a turn.
        const Reduced = struct {
            /// `n` is in its low bits.
            quadrant: own.Bits,
            r: Floats,
            rest: Floats,
            is_good: own.Flags,

            inline fn of(x: Floats) Reduced {
                const part_bits, const largest, const nearest = if (T == f64) .{ 33, 1e5, 0x1p-20 } else .{ 12, 4e3, 0x1p-13 };
                const first = comptime lanes.head(half_pi, part_bits);
                const second = comptime lanes.head(half_pi - first, part_bits);
                const shifted = mulAdd(x, all(1 / half_pi), rounder);
                const n = shifted - rounder;
                const rough = mulAdd(n, all(-first), x);
                const closer = mulAdd(n, all(-second), rough);
                const r, const rest = exactSum(closer, mulAdd(n, all(first + second - half_pi), mulAdd(n, all(-second), rough - closer)));
                // Very near a multiple of a quarter turn, three parts of pi are too few.
                const is_good = (@abs(x) < all(largest)) & ((@abs(r) > all(nearest)) | (n == all(0)));
                return .{ .quadrant = bitsOf(shifted), .r = r, .rest = rest, .is_good = is_good };
            }
        };

        /// The sine of `x` plus some quarter turns.
        inline fn sine(reduced: Reduced, comptime quarters: u64) Floats {
            const odd: series.Series = comptime .{ .terms = series.overFactorials(3, 2, -1), .high = 0.62, .weight = 0.7 };
            const even: series.Series = comptime .{ .terms = series.overFactorials(4, 2, -1), .high = 0.62, .weight = 0.55 };
            const r = reduced.r;
            const z = r * r;
            const leading = mulAdd(z, all(-0.5), all(1));
            const of_sine = r + mulAdd(-r * z, odd.at(z), reduced.rest);
            const lost = mulAdd(-r, reduced.rest, mulAdd(z, all(-0.5), all(1) - leading));
            const of_cosine = leading + mulAdd(z * z, even.at(z), lost);
            const quadrant = reduced.quadrant +% bits(quarters);
            const chosen = choose(quadrant & bits(1) == bits(0), of_sine, of_cosine);
            return own.fromBits(bitsOf(chosen) ^ ((quadrant & bits(2)) << @splat(own.sign_place - 1)));
        }

        pub inline fn sin(x: Floats) Floats {
            const reduced: Reduced = .of(x);
            return orElse("sin", .{x}, reduced.is_good, choose(x == all(0), x, sine(reduced, 0)));
        }

        pub inline fn cos(x: Floats) Floats {
            const reduced: Reduced = .of(x);
            return orElse("cos", .{x}, reduced.is_good, sine(reduced, 1));
        }

        pub inline fn tan(x: Floats) Floats {
            const odd: series.Series = comptime .{ .terms = series.tangent(1), .high = 0.62, .weight = 0.5 };
            const reduced: Reduced = .of(x);
            const z = reduced.r * reduced.r;
            const tail = mulAdd(reduced.r * z, odd.at(z), mulAdd(reduced.rest, z, reduced.rest));
            const tangent, const lost = exactSum(reduced.r, tail);
            const inverse = all(-1) / tangent;
            const result = choose(reduced.quadrant & bits(1) == bits(0), tangent, mulAdd(inverse * lost, inverse, inverse));
            return orElse("tan", .{x}, reduced.is_good, choose(x == all(0), x, result));
        }

        /// `eighths π/4 + x + tail`
        inline fn turned(eighths: Floats, x: Floats, tail: Floats) Floats {
            const eighth = comptime lanes.head(half_pi / 2, own.fraction - 2);
            const sum, const lost = exactSum(eighths * all(eighth), x);
            return sum + (mulAdd(eighths, all(half_pi / 2 - eighth), tail) + lost);
        }

        /// As a sum of two: the arcsine of a size up to a half, and else the arccosine.
        inline fn nearerArc(size: Floats) [2]Floats {
            const odd: series.Series = comptime .{ .terms = series.arcsine(), .high = 0.25, .weight = 0.5 };
            const is_near = size <= all(0.5);
            const z = choose(is_near, size * size, mulAdd(size, all(-0.5), all(0.5)));
            const leading = choose(is_near, size, all(2) * @sqrt(z));
            return .{ leading, leading * z * odd.at(z) };
        }

        pub inline fn arcsin(x: Floats) Floats {
            const leading, const tail = nearerArc(@abs(x));
            return own.timesSign(choose(@abs(x) <= all(0.5), leading + tail, turned(all(2), -leading, -tail)), x);
        }

        pub inline fn arccos(x: Floats) Floats {
            const leading, const tail = nearerArc(@abs(x));
            const is_near = @abs(x) <= all(0.5);
            const eighths = choose(is_near, all(2), choose(x < all(0), all(4), all(0)));
            const sign = choose(is_near, -x, x);
            return turned(eighths, own.timesSign(leading, sign), own.timesSign(tail, sign));
        }

        inline fn angle(y: Floats, x: Floats) Floats {
            const odd: series.Series = comptime .{ .terms = series.overOdds(3, -1, -1), .high = 0.25, .weight = 0.3 };
            const is_steep = @abs(y) > @abs(x);
            const small = choose(is_steep, @abs(x), @abs(y));
            const large = choose(is_steep, @abs(y), @abs(x));
            // Past a ratio of a half the angle counts from the diagonal, and the difference is exact.
            const is_diagonal = small + small > large;
            const ratio = choose(is_diagonal, small - large, small) / choose(is_diagonal, small + large, large);
            const is_behind = bitsOf(x) >> @splat(own.sign_place) == bits(1);
            var eighths = choose(is_diagonal, all(1), choose(is_steep, all(2), all(0)));
            eighths = choose(is_behind, all(4) - eighths, eighths);
            const t = choose(is_steep != is_behind, -ratio, ratio);
            return own.timesSign(turned(eighths, t, t * (t * t) * odd.at(t * t)), y);
        }

        pub inline fn arctan(x: Floats) Floats {
            return angle(x, all(1));
        }

        pub inline fn arctan2(y: Floats, x: Floats) Floats {
            const span = @abs(x) + @abs(y);
            return orElse("atan2", .{ y, x }, (span > all(0)) & (span < all(std.math.floatMax(T))), angle(y, x));
        }
    };
}
