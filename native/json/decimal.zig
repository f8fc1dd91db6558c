//! Between doubles and decimals, exactly, by multiplying with a 128-bit power of ten.
const std = @import("std");

const min_power = -327;
const max_power = 324;

/// The first 128 bits of each power of ten, rounded down.
const powers = table: {
    @setEvalBranchQuota(100_000);
    var all: [max_power - min_power + 1]u128 = undefined;
    var five: u1024 = 1;
    for (0..-min_power + 1) |n| {
        const width = 1024 - @as(comptime_int, @clz(five));
        all[-min_power - n] = @truncate((@as(u1024, 1) << (width + 127)) / five);
        if (n <= max_power) all[-min_power + n] = five << (1024 - width) >> 896;
        five *= 5;
    }
    break :table all;
};

/// The exponent of the first bit of `10 ^ power`.
inline fn log2OfPower(power: i32) i32 {
    return (power * 1741647) >> 19;
}

/// The first 128 of the 192 bits of a product.
inline fn multiply(a: u128, b: u64) u128 {
    return (a >> 64) * b + ((@as(u128, @as(u64, @truncate(a))) * b) >> 64);
}

/// The double nearest to `digits * 10 ^ power`, by the method of Eisel and Lemire. Null if that is
/// not a normal number, or is too near a tie to tell.
pub inline fn nearest(digits: u64, power: i64) ?f64 {
    if (digits == 0) return 0;
    if (power < min_power or power > max_power) return null;
    const zeros: u6 = @intCast(@clz(digits));
    const product = multiply(powers[@intCast(power - min_power)], digits << zeros);
    const high: u64 = @intCast(product >> 64);
    const top: u6 = @intCast(high >> 63);
    // The true product is less than 2 above this one.
    const half = @as(u64, 512) << top;
    const rest = @as(u128, high & (2 * half - 1)) << 64 | @as(u64, @truncate(product));
    if ((@as(u128, half) << 64) -% rest < 2) return null;
    const exponent = log2OfPower(@intCast(power)) + 1086 + top - zeros;
    if (exponent < 1 or exponent > 2045) return null;
    // The leading bit adds one to the exponent, and so does a carry from rounding.
    const significand = ((high >> (9 + top)) + 1) >> 1;
    return @bitCast((@as(u64, @intCast(exponent - 1)) << 52) + significand);
}

/// `digits * 10 ^ power`.
pub const Decimal = struct { digits: u64, power: i32 };

/// The first 64 bits of a product, made odd if it is not whole, so that comparisons stay exact.
inline fn roundToOdd(scale: u128, value: u64) u64 {
    const product = multiply(scale, value);
    return @as(u64, @intCast(product >> 64)) | @intFromBool(@as(u64, @truncate(product)) > 1);
}

/// The shortest decimal that reads back as a positive finite double, by Giulietti's Schubfach
/// method. Zeros pad it to 17 digits.
pub inline fn shortest(bits: u64) Decimal {
    const fraction = bits & ((1 << 52) - 1);
    const biased: i32 = @intCast(bits >> 52);
    const significand = fraction | @as(u64, @intFromBool(biased != 0)) << 52;
    const exponent = @max(biased, 1) - @as(i32, 1075);
    // Below a power of two, the neighbour is half as far.
    const uneven = fraction == 0 and biased > 1;
    const power = (exponent * 1262611 - @as(i32, if (uneven) 524031 else 0)) >> 22;
    const shift: u6 = @intCast(exponent + log2OfPower(-power) + 1);
    const scale = powers[@intCast(-power - min_power)] + @intFromBool(power > 0 or power < -55);

    // In quarters of the last digit: the value, and the ends of the interval that rounds to it.
    const odd = significand & 1;
    const value = roundToOdd(scale, (4 * significand) << shift);
    const lower = roundToOdd(scale, (4 * significand - 2 + @intFromBool(uneven)) << shift) + odd;
    const upper = roundToOdd(scale, (4 * significand + 2) << shift) - odd;

    // The interval holds at most one multiple of ten. Without one, the nearer whole number wins.
    // Random digits would defeat the prediction of branches, so there are none.
    const ten = upper / 40 * 10;
    const floor = value / 4;
    const nearer_above = @intFromBool((value & 3) + (floor & 1) > 2) & @intFromBool(4 * floor + 4 <= upper);
    const whole = floor + (nearer_above | @intFromBool(lower > 4 * floor));
    const digits = choose(lower <= 4 * ten, ten, whole);
    const is_short = digits < 1e16;
    var result: Decimal = .{ .digits = choose(is_short, digits * 10, digits), .power = power - @intFromBool(is_short) };
    while (result.digits < 1e16) result = .{ .digits = result.digits * 10, .power = result.power - 1 };
    return result;
}

inline fn choose(condition: bool, yes: u64, no: u64) u64 {
    if (condition) {
        @branchHint(.unpredictable);
        return yes;
    }
    return no;
}

test "the shortest decimal of a double reads back as it" {
    var random: std.Random.DefaultPrng = .init(1);
    for (0..20_000) |_| {
        const bits = random.random().intRangeLessThan(u64, 1, 0x7ff << 52);
        const decimal = shortest(bits);
        var buffer: [32]u8 = undefined;
        const text = try std.fmt.bufPrint(&buffer, "{d}e{d}", .{ decimal.digits, decimal.power });
        const read = try std.fmt.parseFloat(f64, text);
        try std.testing.expectEqual(bits, @as(u64, @bitCast(read)));
        try std.testing.expectEqual(read, nearest(decimal.digits, decimal.power) orelse read);
    }
}
