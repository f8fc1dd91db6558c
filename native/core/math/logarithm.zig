//! The logarithms and the inverse hyperbolic functions.
const std = @import("std");
const lanes = @import("lanes.zig");
const series = @import("series.zig");
const exactSum = lanes.exactSum;
const mulAdd = lanes.mulAdd;

pub fn Of(comptime T: type) type {
    const own = lanes.Of(T);
    const Floats = own.Floats;
    const all = own.all;
    const bits = own.bits;
    const choose = own.choose;
    const isNormal = own.isNormal;
    const orElse = own.orElse;

    return struct {
        /// Below this size, a square is finite.
        const squarable = all(1 << own.bias / 2);

        /// `x = 2^k * (1 + f)`, with `1 + f` between the roots of a half and of two. Then
        /// `log(1 + f) = 2 artanh(s)`, where `s = f / (2 + f)` has a square below 0.03.
        const Split = struct {
            k: Floats,
            f: Floats,

            inline fn of(x: Floats) Split {
                const root_half = own.bitsOf(all(std.math.sqrt1_2));
                const moved = own.bitsOf(x) +% own.bitsOf(all(1)) -% root_half;
                const whole = 1 << own.fraction;
                return .{
                    .k = own.fromBits((moved >> @splat(own.fraction)) | own.bitsOf(all(whole))) - all(whole + own.bias),
                    .f = own.fromBits((moved & bits(whole - 1)) + root_half) - all(1),
                };
            }

            /// `log(1 + f) - f`, so that `f` itself can be added last.
            inline fn tail(split: Split) Floats {
                const odd: series.Series = comptime .{ .terms = series.overOdds(3, 2, 1), .high = 0.03, .weight = 0.015 };
                const s = split.f / (all(2) + split.f);
                const half_square = all(0.5) * split.f * split.f;
                return mulAdd(s, mulAdd(odd.at(s * s), s * s, half_square), -half_square);
            }

            /// `log(x) + extra`
            inline fn natural(split: Split, extra: Floats) Floats {
                const small = mulAdd(split.k, all(own.ln2_rest), extra) + split.tail();
                return mulAdd(split.k, all(own.ln2_head), small + split.f);
            }
        };

        /// The logarithm to the base in which that of e is `scale`, and that of 2 is `step`. Zig links its own
        /// `log2` and `log10`, which are wrong for subnormal numbers, so this takes those too.
        inline fn toBase(x: Floats, comptime scale: f128, comptime step: f128) Floats {
            const scale_head = comptime lanes.head(scale, own.fraction + 1);
            const step_head = comptime lanes.head(step, own.fraction / 2);
            const is_tiny = x < all(std.math.floatMin(T));
            const normal = choose(is_tiny, x * all(0x1p54), x);
            const split: Split = .of(normal);
            const k = split.k - choose(is_tiny, all(54), all(0));
            const sum, const lost = exactSum(split.f, split.tail());
            const small = mulAdd(lost, all(scale), mulAdd(sum, all(scale - scale_head), k * all(step - step_head)));
            return orElse("log", .{x}, isNormal(normal), mulAdd(k, all(step_head), mulAdd(sum, all(scale_head), small)));
        }

        pub inline fn logOfNormal(x: Floats) Floats {
            return Split.of(x).natural(all(-0.0));
        }

        /// The logarithm as a sum of two, with eleven bits to spare. It needs fused products.
        pub inline fn longLog(x: Floats) [2]Floats {
            const rest: series.Series = comptime .{ .terms = series.overOdds(5, 2, 1), .high = 0.03, .weight = 0.5 };
            const split: Split = .of(x);
            const below, const below_lost = exactSum(all(2), split.f);
            const inverse = all(1) / below;
            const s = split.f * inverse;
            const s_lost = mulAdd(-s, below_lost, mulAdd(-s, below, split.f)) * inverse;
            const z = s * s;
            const cube = z * s;
            const cube_lost = mulAdd(mulAdd(s, s, -z), s, mulAdd(z, s, -cube));
            const ratio = comptime lanes.head(2.0 / 3.0, own.fraction + 1);
            const third = cube * all(ratio);
            const third_lost = mulAdd(cube_lost, all(ratio), mulAdd(cube, all(2.0 / 3.0 - ratio), mulAdd(cube, all(ratio), -third)));
            // The slope of 2 artanh(s) is 2 (1 + z + z^2 + ...).
            const shift = (s_lost + s_lost) * mulAdd(z, z + all(1), all(1));
            const first, const first_lost = exactSum(split.k * all(own.ln2_head), s + s);
            const second, const second_lost = exactSum(first, third);
            const lost = mulAdd(split.k, all(own.ln2_rest), first_lost + second_lost + (third_lost + shift));
            return exactSum(second, mulAdd(cube * z, rest.at(z), lost));
        }

        /// `log(1 + x + extra)`, where `extra` is less than an ulp of `x`.
        inline fn logOfOnePlus(x: Floats, extra: Floats) Floats {
            const sum = all(1) + x;
            return Split.of(sum).natural((x - (sum - all(1)) + extra) / sum);
        }

        pub inline fn log(x: Floats) Floats {
            return orElse("log", .{x}, isNormal(x), logOfNormal(x));
        }

        pub inline fn log2(x: Floats) Floats {
            return toBase(x, std.math.log2e, 1);
        }

        pub inline fn log10(x: Floats) Floats {
            return toBase(x, std.math.log10e, std.math.log10e * std.math.ln2);
        }

        pub inline fn log1p(x: Floats) Floats {
            return orElse("log1p", .{x}, isNormal(all(1) + x), own.timesSign(@abs(logOfOnePlus(x, all(-0.0))), x));
        }

        pub inline fn arcsinh(x: Floats) Floats {
            const sum, const lost = exactSum(@abs(x), x * x / (all(1) + @sqrt(mulAdd(x, x, all(1)))));
            return orElse("asinh", .{x}, @abs(x) < squarable, own.timesSign(logOfOnePlus(sum, lost), x));
        }

        pub inline fn arccosh(x: Floats) Floats {
            const excess = x - all(1);
            const sum, const lost = exactSum(@sqrt(mulAdd(excess, excess, excess + excess)), excess);
            return orElse("acosh", .{x}, (x >= all(1)) & (x < squarable), logOfOnePlus(sum, lost));
        }

        pub inline fn arctanh(x: Floats) Floats {
            const size = @abs(x);
            const twice = size + size;
            const rest = twice * size / (all(1) - size);
            const is_near = size < all(0.5);
            const sum, const lost = exactSum(choose(is_near, twice, rest), choose(is_near, rest, twice));
            return orElse("atanh", .{x}, size < all(1), own.timesSign(all(0.5) * logOfOnePlus(sum, lost), x));
        }
    };
}
