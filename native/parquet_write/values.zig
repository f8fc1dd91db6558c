//! The values of a page, where Parquet does not store them as they lie in memory.
const std = @import("std");
const abi = @import("../abi.zig");
const copyLiterals = @import("../codecs/matches.zig").copyLiterals;
const rangeOf = @import("../core/lists.zig").rangeOf;
const Failure = abi.Failure;

pub fn encodeByteArrays(bytes: []const u8, offsets: []const i32, out: []u8) Failure!void {
    var to: usize = 0;
    for (0..offsets.len -| 1) |i| {
        const range = try rangeOf(offsets[i], offsets[i + 1], bytes.len);
        try abi.need(to + 4 + range.len <= out.len);
        std.mem.writeInt(u32, out[to..][0..4], @intCast(range.len), .little);
        try copyLiterals(bytes, range.start, range.len, out, to + 4);
        to += 4 + range.len;
    }
    try abi.need(to == out.len);
}

pub fn encodeByteStreams(bytes: []const u8, width: usize, out: []u8) Failure!void {
    try abi.need((width == 4 or width == 8) and bytes.len % width == 0 and out.len == bytes.len);
    if (width == 4) split(4, bytes, out) else split(8, bytes, out);
}

fn split(comptime width: usize, bytes: []const u8, out: []u8) void {
    const lanes = 32;
    const Word = std.meta.Int(.unsigned, 8 * width);
    const count = bytes.len / width;
    var i: usize = 0;
    while (i + lanes <= count) : (i += lanes) {
        const block: @Vector(lanes, Word) = @bitCast(bytes[i * width ..][0 .. lanes * width].*);
        inline for (0..width) |stream| {
            const part: @Vector(lanes, u8) = @truncate(block >> @splat(8 * stream));
            out[stream * count + i ..][0..lanes].* = part;
        }
    }
    while (i < count) : (i += 1) {
        for (0..width) |stream| out[stream * count + i] = bytes[i * width + stream];
    }
}

pub fn encodeInt96(nanoseconds: []const i64, days: []const i32, out: []u8) Failure!void {
    try abi.need(nanoseconds.len == days.len and out.len == 12 * days.len);
    for (nanoseconds, days, 0..) |time, day, i| {
        std.mem.writeInt(i64, out[12 * i ..][0..8], time, .little);
        std.mem.writeInt(i32, out[12 * i + 8 ..][0..4], day, .little);
    }
}

inline fn isBefore(a: []const u8, b: []const u8) bool {
    for (0..@min(a.len, b.len)) |i| if (a[i] != b[i]) return a[i] < b[i];
    return a.len < b.len;
}

pub fn findStringBounds(bytes: []const u8, offsets: []const i32, out: []i32) Failure!void {
    try abi.need(offsets.len > 1 and offsets.len - 1 <= abi.max_index and out.len == 2);
    var least = (try rangeOf(offsets[0], offsets[1], bytes.len)).of(bytes);
    var greatest = least;
    out[0..2].* = .{ 0, 0 };
    for (1..offsets.len - 1) |i| {
        const text = (try rangeOf(offsets[i], offsets[i + 1], bytes.len)).of(bytes);
        if (isBefore(text, least)) {
            least = text;
            out[0] = @intCast(i);
        } else if (isBefore(greatest, text)) {
            greatest = text;
            out[1] = @intCast(i);
        }
    }
}
