//! What the vector functions share. Each is within 2 ulp. A lane outside a function's range goes to
//! the C library, by itself, so that a value never depends on its neighbours.
const std = @import("std");
const builtin = @import("builtin");
const simd = @import("../simd.zig");

pub const can_fuse = builtin.cpu.has(.x86, .fma) or builtin.cpu.arch.isAARCH64();

/// `a * b + c`, fused where the CPU can, since emulating that is slow.
pub inline fn mulAdd(a: anytype, b: @TypeOf(a), c: @TypeOf(a)) @TypeOf(a) {
    return if (can_fuse) @mulAdd(@TypeOf(a), a, b, c) else a * b + c;
}

/// The rounded sum and what the rounding lost. `large` is zero, or at least as large as `small`.
pub inline fn exactSum(large: anytype, small: @TypeOf(large)) [2]@TypeOf(large) {
    const sum = large + small;
    return .{ sum, large - sum + small };
}

/// A constant cut to its first `count` bits, so that a small integer times it is exact.
pub fn head(comptime value: f128, comptime count: u7) f128 {
    return @bitCast(@as(u128, @bitCast(value)) >> (113 - count) << (113 - count));
}

pub fn Of(comptime T: type) type {
    return struct {
        pub const Word = std.meta.Int(.unsigned, @bitSizeOf(T));
        pub const Floats = simd.Vector(T);
        pub const Bits = simd.Vector(Word);
        pub const Flags = simd.Vector(bool);

        pub const fraction = std.math.floatFractionalBits(T);
        pub const bias = std.math.floatExponentMax(T);
        pub const sign_place = @bitSizeOf(T) - 1;

        /// Adding this rounds to an integer, which is then the low bits of the sum.
        pub const rounder = all(3 << (fraction - 1));

        /// Any exponent times this is exact.
        pub const ln2_head = head(std.math.ln2, fraction + 1 - std.math.floatExponentBits(T));
        pub const ln2_rest = @as(f128, std.math.ln2) - ln2_head;

        pub inline fn all(comptime value: f128) Floats {
            return @splat(@floatCast(value));
        }

        pub inline fn bits(value: Word) Bits {
            return @splat(value);
        }

        pub inline fn bitsOf(x: Floats) Bits {
            return @bitCast(x);
        }

        pub inline fn fromBits(given: Bits) Floats {
            return @bitCast(given);
        }

        pub inline fn choose(condition: Flags, yes: Floats, no: Floats) Floats {
            return @select(T, condition, yes, no);
        }

        /// `x`, negated where `sign` is negative.
        pub inline fn timesSign(x: Floats, sign: Floats) Floats {
            return fromBits(bitsOf(x) ^ (bitsOf(sign) & bits(1 << sign_place)));
        }

        pub inline fn isNormal(x: Floats) Flags {
            return (x >= all(std.math.floatMin(T))) & (x <= all(std.math.floatMax(T)));
        }

        /// `results`, with the C function `name` of the arguments in the lanes that are not good.
        pub inline fn orElse(comptime name: []const u8, arguments: anytype, is_good: Flags, results: Floats) Floats {
            if (@reduce(.And, is_good)) return results;
            return mend(name, arguments.len, arguments, @bitCast(is_good), results);
        }

        noinline fn mend(comptime name: []const u8, comptime arity: usize, arguments: [arity][simd.lanes]T, good: u8, given: [simd.lanes]T) Floats {
            const Function = if (arity == 1) fn (f64) callconv(.c) f64 else fn (f64, f64) callconv(.c) f64;
            const function = @extern(*const Function, .{ .name = name });
            var results = given;
            for (&results, 0..) |*result, lane| {
                if (good >> @intCast(lane) & 1 == 1) continue;
                result.* = @floatCast(if (arity == 1) function(arguments[0][lane]) else function(arguments[0][lane], arguments[1][lane]));
            }
            return results;
        }
    };
}
