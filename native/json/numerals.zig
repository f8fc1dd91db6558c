//! Numbers as text. Each function may write to `room` bytes, and returns the length of the text.
const std = @import("std");
const decimal = @import("decimal.zig");
const splat = @import("scanner.zig").splat;

const room = 40;

/// Each lane as two of half its width: its quotient by `divisor`, then its remainder.
inline fn divide(comptime T: type, lanes: anytype, comptime divisor: u16) @Vector(16 / @sizeOf(T), T) {
    const Vector = @Vector(16 / @sizeOf(T), T);
    // No value has more than 16 bits, and only lanes of 16 have a quick way to divide.
    const Short = @Vector(8, u16);
    const quotient = @as(Short, @bitCast(lanes)) / splat(Short, divisor);
    const remainder = @as(Short, @bitCast(lanes)) - quotient * splat(Short, divisor);
    return @as(Vector, @bitCast(quotient)) | @as(Vector, @bitCast(remainder)) << @splat(@bitSizeOf(T) / 2);
}

/// The 16 digits of two numbers below 10^8, as characters.
inline fn sixteenDigits(high: u64, low: u64) @Vector(16, u8) {
    const Long = @Vector(2, u64);
    const eights = Long{ high, low } & splat(Long, 0xffffffff);
    const fours = eights * splat(Long, (1 << 40) / 10_000 + 1) >> @splat(40);
    const twos = divide(u32, fours | (eights - fours * splat(Long, 10_000)) << @splat(32), 100);
    return @as(@Vector(16, u8), @bitCast(divide(u16, twos, 10))) | splat(@Vector(16, u8), '0');
}

pub fn unsigned(out: [*]u8, value: u64) usize {
    const length = if (value >= 1e8) unsigned(out, value / 100_000_000) else 0;
    const digits = @as(@Vector(2, u64), @bitCast(sixteenDigits(value % 100_000_000, 0)))[0];
    const skipped: u6 = if (length > 0) 0 else @intCast(@ctz(digits & 0x0f0f0f0f0f0f0f0f | 1 << 56) / 8);
    std.mem.writeInt(u64, out[length..][0..8], digits >> 8 * skipped, .little);
    return length + 8 - skipped;
}

pub inline fn signed(out: [*]u8, value: i64) usize {
    out[0] = '-';
    const sign = @intFromBool(value < 0);
    return sign + unsigned(out + sign, @abs(value));
}

/// The shortest decimal of a double.
pub const Digits = struct {
    /// Padded, so that 16 can be copied from any digit on.
    characters: [32]u8,
    /// How many come before the trailing zeros, and before the point.
    count: u32,
    point: i32,

    pub inline fn find(digits: *Digits, bits: u64) void {
        digits.* = .{ .characters = @splat('0'), .count = 1, .point = 1 };
        if (bits << 1 == 0) return;
        const found = decimal.shortest(bits << 1 >> 1);
        const nine = found.digits / 100_000_000;
        const rest = sixteenDigits(nine % 100_000_000, found.digits % 100_000_000);
        digits.characters[0] = @intCast('0' + found.digits / 10_000_000_000_000_000);
        digits.characters[1..17].* = rest;
        digits.count = 17 - @as(u32, @clz(@as(u16, @bitCast(rest != splat(@Vector(16, u8), '0')))));
        digits.point = found.power + 17;
    }

    inline fn copy(digits: *const Digits, out: [*]u8, from: usize) void {
        out[0..16].* = digits.characters[from..][0..16].*;
    }
};

/// A finite double as Python writes it: the fewest digits, and always a point or an exponent.
pub inline fn double(start: [*]u8, is_negative: bool, digits: *const Digits) usize {
    const count: usize = digits.count;
    const point = digits.point;
    start[0] = '-';
    const sign: usize = @intFromBool(is_negative);
    const out = start + sign;
    if (point > -4 and point <= 16) {
        // Numbers below and above 1 are often mixed, so both take the same steps.
        const whole: usize = @max(point, 1);
        const zeros: usize = @max(1 - point, 0);
        out[0..8].* = "00000000".*;
        digits.copy(out + zeros + @intFromBool(zeros > 0), 0);
        digits.copy(out + zeros + whole + 1, whole);
        out[whole] = '.';
        return sign + @max(zeros + count, whole + 1) + 1;
    }
    out[0..2].* = .{ digits.characters[0], '.' };
    digits.copy(out + 2, 1);
    var at = count + @intFromBool(count > 1);
    out[at..][0..3].* = .{ 'e', if (point > 0) '+' else '-', '0' };
    at += if (@abs(point - 1) < 10) 3 else 2;
    return sign + at + unsigned(out + at, @abs(point - 1));
}

test "doubles are spelled as Python spells them" {
    var out: [room]u8 = undefined;
    for ([_][]const u8{ "-0.0", "1.0", "0.0001", "1e-05", "1000000000000000.0", "1e+16", "-5e-324", "123.456" }) |text| {
        var digits: Digits = undefined;
        digits.find(@bitCast(try std.fmt.parseFloat(f64, text)));
        const length = double(&out, text[0] == '-', &digits);
        try std.testing.expectEqualStrings(text, out[0..length]);
    }
}
