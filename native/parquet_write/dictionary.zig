const std = @import("std");
const abi = @import("../abi.zig");
const rangeOf = @import("../core/lists.zig").rangeOf;
const Failure = abi.Failure;

pub fn buildDictionary(
    bytes: []const u8,
    offsets: []const i32,
    width: u31,
    table: []i32,
    indexes: []i32,
    firsts: []i32,
) Failure!usize {
    const count = indexes.len;
    try abi.need(firsts.len == count and count <= abi.max_index);
    try abi.need(table.len > count and std.math.isPowerOfTwo(table.len));
    try abi.need(if (width > 0) bytes.len == count * width else offsets.len == count + 1);
    // A width that the compiler knows makes hashing and comparing a few instructions.
    return switch (width) {
        inline 4, 8 => |known| number(bytes, offsets, known, table, indexes, firsts),
        else => number(bytes, offsets, width, table, indexes, firsts),
    };
}

inline fn valueAt(bytes: []const u8, offsets: []const i32, width: usize, i: usize) Failure![]const u8 {
    if (width > 0) return bytes[i * width ..][0..width];
    return (try rangeOf(offsets[i], offsets[i + 1], bytes.len)).of(bytes);
}

inline fn number(
    bytes: []const u8,
    offsets: []const i32,
    width: usize,
    table: []i32,
    indexes: []i32,
    firsts: []i32,
) Failure!usize {
    const mask = table.len - 1;
    var distinct: usize = 0;
    for (indexes, 0..) |*index, i| {
        const value = try valueAt(bytes, offsets, width, i);
        var slot = @call(.always_inline, std.hash.Wyhash.hash, .{ 0, value }) & mask;
        // Each step passes another entry, unless the table did not come zeroed.
        index.* = for (0..distinct + 1) |_| {
            const entry: usize = @as(u32, @bitCast(table[slot]));
            if (entry == 0) {
                firsts[distinct] = @intCast(i);
                distinct += 1;
                table[slot] = @intCast(distinct);
                break table[slot] - 1;
            }
            if (entry > distinct) return error.BadIndex;
            const other = try valueAt(bytes, offsets, width, @intCast(firsts[entry - 1]));
            if (std.mem.eql(u8, value, other)) break @intCast(entry - 1);
            slot = (slot + 1) & mask;
        } else return error.BadIndex;
    }
    return distinct;
}
