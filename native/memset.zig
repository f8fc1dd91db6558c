//! Zig 0.16 links its own `memset` ahead of the C library's, and that one stores a byte at a time.

/// Volatile, or the compiler would turn these loops into calls of `memset`.
inline fn fill(comptime width: usize, out: [*]u8, value: u8, length: usize) void {
    const Block = *align(1) volatile @Vector(width, u8);
    var at: usize = 0;
    while (at + width < length) : (at += width) @as(Block, @ptrCast(out + at)).* = @splat(value);
    @as(Block, @ptrCast(out + length - width)).* = @splat(value);
}

pub fn memset(out: [*]u8, value: c_int, length: usize) callconv(.c) [*]u8 {
    const byte: u8 = @truncate(@as(c_uint, @bitCast(value)));
    inline for (.{ 64, 16, 4, 1 }) |width| if (length >= width) {
        fill(width, out, byte, length);
        break;
    };
    return out;
}

test "every length is filled, and nothing around it" {
    const std = @import("std");
    for (0..200) |length| {
        var bytes: [202]u8 = @splat(0);
        _ = memset(bytes[1..], -1, length);
        for (bytes, 0..) |byte, i| try std.testing.expectEqual(i > 0 and i <= length, byte == 255);
    }
}
