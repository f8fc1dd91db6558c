//! `exp`, `log`, `sin`, `cos`, `sinh` and `cosh` on vectors, within 2 ulp. Each reduces its argument
//! and sums a Taylor series. A lane outside the reduction's range goes to the C library, by itself,
//! so that a value never depends on its neighbours.
const std = @import("std");
const builtin = @import("builtin");
const simd = @import("simd.zig");

const Doubles = simd.Vector(f64);
const Bits = simd.Vector(u64);
const Flags = simd.Vector(bool);
const Scalar = *const fn (f64) callconv(.c) f64;

inline fn all(comptime value: f128) Doubles {
    return @splat(@floatCast(value));
}

inline fn bits(value: u64) Bits {
    return @splat(value);
}

/// `a * b + c`, fused where the CPU can, since emulating that is slow.
inline fn mulAdd(a: Doubles, b: Doubles, c: Doubles) Doubles {
    const can_fuse = comptime builtin.cpu.has(.x86, .fma) or builtin.cpu.arch.isAARCH64();
    return if (can_fuse) @mulAdd(Doubles, a, b, c) else a * b + c;
}

/// A constant cut to its first `count` bits, so that a small integer times it is exact.
fn head(comptime value: f128, comptime count: u7) f128 {
    return @bitCast(@as(u128, @bitCast(value)) >> (113 - count) << (113 - count));
}

/// The sum of `sign^k x^k / (first + k * stride)!` for `k` below `count`.
inline fn taylor(x: Doubles, comptime first: u32, comptime stride: u32, comptime sign: f128, comptime count: u32) Doubles {
    var sum = all(0);
    inline for (0..count) |i| {
        const k = count - 1 - i;
        const coefficient = comptime value: {
            var value: f128 = if (k % 2 == 1) sign else 1;
            for (1..first + k * stride + 1) |factor| value /= @floatFromInt(factor);
            break :value value;
        };
        sum = if (i == 0) all(coefficient) else mulAdd(sum, x, all(coefficient));
    }
    return sum;
}

inline fn orElse(comptime name: []const u8, x: Doubles, is_good: Flags, result: Doubles) Doubles {
    if (@reduce(.And, is_good)) return result;
    return mend(@extern(Scalar, .{ .name = name }), x, @bitCast(is_good), result);
}

noinline fn mend(function: Scalar, x: [simd.lanes]f64, good: u8, given: [simd.lanes]f64) Doubles {
    var results = given;
    for (&results, x, 0..) |*result, value, lane| {
        if (good >> @intCast(lane) & 1 == 0) result.* = function(value);
    }
    return results;
}

/// Adding this rounds to an integer, which is then the low bits of the sum.
const rounder = all(0x1.8p52);
const ln2: f128 = std.math.ln2;
const ln2_head = head(ln2, 32);

inline fn expInRange(x: Doubles) Doubles {
    const shifted = mulAdd(x, all(std.math.log2e), rounder);
    const n = shifted - rounder;
    const r = mulAdd(n, all(ln2_head - ln2), mulAdd(n, all(-ln2_head), x));
    const power: Bits = @bitCast(all(1) + mulAdd(r * r, taylor(r, 2, 1, 1, 12), r));
    return @bitCast(power +% (@as(Bits, @bitCast(shifted)) << @splat(52)));
}

pub inline fn exp(x: Doubles) Doubles {
    return orElse("exp", x, @abs(x) < all(700), expInRange(x));
}

pub inline fn cosh(x: Doubles) Doubles {
    const grown = expInRange(@abs(x));
    return orElse("cosh", x, @abs(x) < all(700), mulAdd(grown, all(0.5), all(0.5) / grown));
}

pub inline fn sinh(x: Doubles) Doubles {
    const size = @abs(x);
    const grown = expInRange(size);
    // Near zero the two exponentials cancel, and the series does not.
    const near = mulAdd(size * size * size, taylor(x * x, 3, 2, 1, 9), size);
    const result = @select(f64, size < all(1), near, mulAdd(grown, all(0.5), all(-0.5) / grown));
    const signed = @as(Bits, @bitCast(result)) | (@as(Bits, @bitCast(x)) & bits(1 << 63));
    return orElse("sinh", x, size < all(700), @bitCast(signed));
}

pub inline fn log(x: Doubles) Doubles {
    // x = 2^k * (1 + f), with 1 + f between the roots of a half and of two.
    const root_half: u64 = @bitCast(@as(f64, std.math.sqrt1_2));
    const moved = @as(Bits, @bitCast(x)) +% bits(@as(u64, @bitCast(@as(f64, 1))) - root_half);
    const k = @as(Doubles, @bitCast((moved >> @splat(52)) | @as(Bits, @bitCast(all(0x1p52))))) - all(0x1p52 + 1023);
    const f = @as(Doubles, @bitCast((moved & bits((1 << 52) - 1)) + bits(root_half))) - all(1);
    // log(1 + f) = 2 artanh(s), arranged so that f itself is added last.
    const s = f / (all(2) + f);
    var series = all(2.0 / 23.0);
    inline for (0..10) |i| series = mulAdd(series, s * s, all(2.0 / @as(f128, @floatFromInt(21 - 2 * i))));
    const half_square = all(0.5) * f * f;
    const small = mulAdd(s, mulAdd(series, s * s, half_square), k * all(ln2 - ln2_head)) - half_square;
    const is_normal = (x >= all(std.math.floatMin(f64))) & (x <= all(std.math.floatMax(f64)));
    return orElse("log", x, is_normal, mulAdd(k, all(ln2_head), small + f));
}

/// The sine of `x` plus some quarter turns.
inline fn sine(comptime name: []const u8, x: Doubles, comptime quarters: u64) Doubles {
    const half_pi: f128 = std.math.pi / 2.0;
    const first = comptime head(half_pi, 33);
    const second = comptime head(half_pi - first, 33);
    const shifted = mulAdd(x, all(1 / half_pi), rounder);
    const n = shifted - rounder;
    const rough = mulAdd(n, all(-first), x);
    const r = mulAdd(n, all(-second), rough);
    const rest = mulAdd(n, all(first + second - half_pi), mulAdd(n, all(-second), rough - r));

    const z = r * r;
    const leading = mulAdd(z, all(-0.5), all(1));
    const of_sine = r + mulAdd(-r * z, taylor(z, 3, 2, -1, 8), rest * leading);
    const lost = mulAdd(z, all(-0.5), all(1) - leading);
    const of_cosine = leading + (lost + mulAdd(z * z, taylor(z, 4, 2, -1, 7), -r * rest));

    const quadrant = @as(Bits, @bitCast(shifted)) +% bits(quarters);
    const chosen = @select(f64, quadrant & bits(1) == bits(0), of_sine, of_cosine);
    const signed = @as(Bits, @bitCast(chosen)) ^ ((quadrant & bits(2)) << @splat(62));
    // Very near a multiple of a quarter turn, three parts of pi are too few.
    const is_good = (@abs(x) < all(1e5)) & ((@abs(r) > all(0x1p-20)) | (n == all(0)));
    const result: Doubles = @bitCast(signed);
    return orElse(name, x, is_good, if (quarters == 0) @select(f64, x == all(0), x, result) else result);
}

pub inline fn sin(x: Doubles) Doubles {
    return sine("sin", x, 0);
}

pub inline fn cos(x: Doubles) Doubles {
    return sine("cos", x, 1);
}
