//! Numbers as text. Each function may write to all of its room, and returns the length of the text.
const std = @import("std");
const decimal = @import("decimal.zig");

pub const room = 40;
const zeros = 0x3030303030303030;

/// The digits of a number below 10^8, one to a byte, with the first in the lowest.
inline fn eightDigits(value: u64) u64 {
    const fours = value / 10_000 | (value % 10_000) << 32;
    const hundreds = (fours * 10486) >> 20 & 0x0000007f0000007f;
    const pairs = (fours - 100 * hundreds) << 16 | hundreds;
    const tens = (pairs * 103) >> 10 & 0x000f000f000f000f;
    return (pairs - 10 * tens) << 8 | tens;
}

inline fn store(comptime T: type, out: [*]u8, bytes: T) void {
    std.mem.writeInt(T, out[0..@sizeOf(T)], bytes, .little);
}

pub fn unsigned(out: [*]u8, value: u64) usize {
    if (value >= 1e8) {
        const length = unsigned(out, value / 100_000_000);
        store(u64, out + length, eightDigits(value % 100_000_000) | zeros);
        return length + 8;
    }
    const digits = eightDigits(value);
    const skipped: u6 = @intCast(@ctz(digits | 1 << 56) / 8);
    store(u64, out, (digits | zeros) >> 8 * skipped);
    return @as(usize, 8) - skipped;
}

pub inline fn signed(out: [*]u8, value: i64) usize {
    out[0] = '-';
    const sign = @intFromBool(value < 0);
    return sign + unsigned(out + sign, @abs(value));
}

/// A finite double as Python writes it: the fewest digits, and always a point or an exponent.
pub inline fn double(start: [*]u8, bits: u64) usize {
    start[0] = '-';
    const sign: usize = @intCast(bits >> 63);
    const out = start + sign;
    if (bits << 1 == 0) {
        out[0..3].* = "0.0".*;
        return sign + 3;
    }
    const found = decimal.shortest(bits << 1 >> 1);
    const nine = found.digits / 100_000_000;
    const first: u8 = @intCast('0' + nine / 100_000_000);
    const digits = eightDigits(nine % 100_000_000) | @as(u128, eightDigits(found.digits % 100_000_000)) << 64;
    const rest = digits | (zeros << 64 | zeros);
    const count: usize = 17 - @clz(digits) / 8;
    // How many digits come before the point.
    const point = found.power + 17;
    if (point > 0 and point <= 16) {
        const whole: u7 = @intCast(point);
        out[0] = first;
        store(u128, out + 1, rest);
        out[whole] = '.';
        store(u128, out + whole + 1, rest >> 8 * (whole - 1));
        return sign + @max(count, whole + 1) + 1;
    }
    if (point <= 0 and point > -4) {
        const lead: usize = @intCast(2 - point);
        out[0..8].* = "0.000000".*;
        out[lead] = first;
        store(u128, out + lead + 1, rest);
        return sign + lead + count;
    }
    out[0..2].* = .{ first, '.' };
    store(u128, out + 2, rest);
    var at = count + @intFromBool(count > 1);
    out[at..][0..3].* = .{ 'e', if (point > 0) '+' else '-', '0' };
    at += if (@abs(point - 1) < 10) 3 else 2;
    return sign + at + unsigned(out + at, @abs(point - 1));
}

test "doubles are spelled as Python spells them" {
    var out: [room]u8 = undefined;
    for ([_][]const u8{ "-0.0", "1.0", "0.0001", "1e-05", "1000000000000000.0", "1e+16", "-5e-324", "123.456" }) |text| {
        const length = double(&out, @bitCast(try std.fmt.parseFloat(f64, text)));
        try std.testing.expectEqualStrings(text, out[0..length]);
    }
}
