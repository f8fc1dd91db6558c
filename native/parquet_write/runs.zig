//! Parquet's hybrid of run-length encoding and bit packing, for levels and dictionary indexes.
const std = @import("std");
const abi = @import("../abi.zig");
const simd = @import("../core/simd.zig");
const Failure = abi.Failure;

/// A packed run of at most this many groups of 8 has a header of one byte.
const max_groups = 63;

pub fn encodeRuns(column: abi.Column, width: usize, out: []u8) Failure!usize {
    if (column.dtype != .uint8 and column.dtype != .int32) return error.Unsupported;
    try abi.need(width >= 1 and width <= @as(usize, if (column.dtype == .uint8) 8 else 31));
    try abi.need(out.len >= (column.len() + 7) / 8 * (width + 1) + 16);
    if (column.dtype == .uint8) return encode(u8, column.bytes, width, out);
    return encode(u32, try column.as(u32), width, out);
}

/// How many values from `at` on equal the one there.
inline fn runLength(comptime T: type, values: []const T, at: usize) usize {
    const lanes = 32 / @sizeOf(T);
    var stop = at;
    while (stop + lanes <= values.len) : (stop += lanes) {
        const differs = simd.load(lanes, T, values, stop) != @as(@Vector(lanes, T), @splat(values[at]));
        const bits: std.meta.Int(.unsigned, lanes) = @bitCast(differs);
        if (bits != 0) return stop + @ctz(bits) - at;
    }
    while (stop < values.len and values[stop] == values[at]) stop += 1;
    return stop - at;
}

fn encode(comptime T: type, values: []const T, width: usize, out: []u8) usize {
    // A repeat of fewer than 32 bits saves less than its header costs.
    const shortest = @max(8, (32 + width - 1) / width);
    var at: usize = 0;
    var to: usize = 0;
    var header: usize = 0;
    var groups: u8 = max_groups;
    while (at < values.len) {
        const length = runLength(T, values, at);
        if (length >= shortest) {
            var mark = 2 * length;
            while (mark >= 128) : (mark >>= 7) {
                out[to] = @truncate(mark | 128);
                to += 1;
            }
            out[to] = @intCast(mark);
            std.mem.writeInt(u32, out[to + 1 ..][0..4], values[at], .little);
            to += 1 + (width + 7) / 8;
            groups = max_groups;
            at += length;
            continue;
        }
        if (groups == max_groups) {
            header = to;
            to += 1;
            groups = 0;
        }
        groups += 1;
        out[header] = groups << 1 | 1;
        pack(T, simd.load(8, T, values, at), @intCast(width), out[to..]);
        to += width;
        at += 8;
    }
    return to;
}

/// Writes `width` bytes, and up to 8 more that later writes replace.
inline fn pack(comptime T: type, group: [8]T, width: u6, out: []u8) void {
    var pending: u64 = 0;
    if (T == u8) {
        // Neighbours join in three steps: 8 lanes, then 4, 2 and 1.
        pending = std.mem.readInt(u64, &group, .little);
        inline for (.{ 1, 2, 4 }, .{ 0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0xffffffff }) |joined, low| {
            pending = (pending & low) | (pending >> 8 * joined & low) << width * joined;
        }
        return std.mem.writeInt(u64, out[0..8], pending, .little);
    }
    var bits: u6 = 0;
    var to: usize = 0;
    for (group) |value| {
        pending |= @as(u64, value) << bits;
        bits += width;
        std.mem.writeInt(u64, out[to..][0..8], pending, .little);
        to += bits / 8;
        pending >>= bits & 56;
        bits %= 8;
    }
}
