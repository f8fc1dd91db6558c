//! Decimals, stored as scaled integers in two's complement, to doubles and to text.
const std = @import("std");
const abi = @import("../abi.zig");
const Failure = abi.Failure;

const max_scale = 400;

/// The digits of the largest magnitude, and room for an exponent after them.
const digit_room = 78;
const Digits = [digit_room + 8]u8;

/// The powers of ten that a double holds exactly.
const powers = blk: {
    var table: [23]f64 = @splat(1);
    for (1..table.len) |power| table[power] = 10 * table[power - 1];
    break :blk table;
};

fn integerAt(bytes: []const u8, offsets: []const i32, row: usize, big_endian: bool) Failure!i256 {
    const start = offsets[row];
    const stop = offsets[row + 1];
    if (start < 0 or stop < start or stop > bytes.len) return error.BadOffsets;
    const own = bytes[@intCast(start)..@intCast(stop)];
    const endian: std.builtin.Endian = if (big_endian) .big else .little;
    inline for (.{ i32, i64, i128, i256 }) |T| {
        if (own.len == @sizeOf(T)) return std.mem.readInt(T, own[0..@sizeOf(T)], endian);
    }
    var value: i256 = 0;
    for (0..own.len) |i| {
        const byte = own[if (big_endian) i else own.len - 1 - i];
        if (i == 0 and byte >= 0x80) value = -1;
        const shifted, const overflow = @shlWithOverflow(value, 8);
        if (overflow != 0) return error.Malformed;
        value = shifted | byte;
    }
    return value;
}

/// The digits of a magnitude, which end at `digit_room`.
fn digitsOf(magnitude: u256, room: *Digits) []u8 {
    var at: usize = digit_room;
    var rest = magnitude;
    // Nine digits at a time, by long division in 64 bits: dividing a u256 takes a step for each bit.
    while (rest > std.math.maxInt(u64)) {
        var limbs: [8]u32 = @bitCast(rest);
        var carry: u64 = 0;
        for (0..limbs.len) |i| {
            const part = carry << 32 | limbs[7 - i];
            limbs[7 - i] = @intCast(part / 1_000_000_000);
            carry = part % 1_000_000_000;
        }
        rest = @bitCast(limbs);
        for (0..9) |_| {
            at -= 1;
            room[at] = @intCast('0' + carry % 10);
            carry /= 10;
        }
    }
    var small: u64 = @intCast(rest);
    while (small > 0 or at == digit_room) : (small /= 10) {
        at -= 1;
        room[at] = @intCast('0' + small % 10);
    }
    return room[at..digit_room];
}

pub fn decimalsToFloats(bytes: []const u8, offsets: []const i32, big_endian: bool, scale: i32, out: []f64) Failure!void {
    try abi.need(offsets.len == out.len + 1 and @abs(scale) <= max_scale);
    for (out, 0..) |*result, row| {
        const integer = try integerAt(bytes, offsets, row, big_endian);
        // One division of two exact doubles is correctly rounded.
        if (@abs(integer) <= 1 << 53 and scale >= 0 and scale < powers.len) {
            result.* = @as(f64, @floatFromInt(@as(i64, @intCast(integer)))) / powers[@intCast(scale)];
            continue;
        }
        var room: Digits = undefined;
        const digits = digitsOf(@abs(integer), &room);
        const exponent = std.fmt.bufPrint(room[digit_room..], "e{d}", .{-scale}) catch return error.Malformed;
        const text = room[digit_room - digits.len .. digit_room + exponent.len];
        const magnitude = std.fmt.parseFloat(f64, text) catch return error.Malformed;
        result.* = if (integer < 0) -magnitude else magnitude;
    }
}

pub fn decimalsToText(
    bytes: []const u8,
    offsets: []const i32,
    big_endian: bool,
    scale: i32,
    out_offsets: []i32,
    out: []u8,
) Failure!usize {
    try abi.need(offsets.len == out_offsets.len and offsets.len > 0 and @abs(scale) <= max_scale);
    try abi.need(out.len <= abi.max_index);
    const places: usize = @max(scale, 0);
    var writer: std.Io.Writer = .fixed(out);
    out_offsets[0] = 0;
    for (out_offsets[1..], 0..) |*stop, row| {
        const integer = try integerAt(bytes, offsets, row, big_endian);
        var room: Digits = undefined;
        const zeros: usize = if (integer == 0) 0 else @max(-scale, 0);
        writePlain(&writer, integer < 0, digitsOf(@abs(integer), &room), places, zeros) catch return error.BadBuffer;
        stop.* = @intCast(writer.end);
    }
    return writer.end;
}

fn writePlain(writer: *std.Io.Writer, negative: bool, digits: []const u8, places: usize, zeros: usize) !void {
    const whole = digits.len -| places;
    if (negative) try writer.writeByte('-');
    try writer.writeAll(if (whole > 0) digits[0..whole] else "0");
    if (places > 0) try writer.writeByte('.');
    try writer.splatByteAll('0', (places -| digits.len) + zeros);
    try writer.writeAll(digits[whole..]);
}
