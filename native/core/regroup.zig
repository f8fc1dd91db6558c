const abi = @import("../abi.zig");
const lists = @import("lists.zig");
const moves = @import("moves.zig");
const Failure = abi.Failure;
const rangeOf = lists.rangeOf;

pub fn longestLists(groups: []const i32, offsets: []const i32, out: []i32) Failure!usize {
    try abi.need(groups.len == out.len and out.len > 0 and offsets.len > 0);
    for (out[1..], 0..) |*count, group| {
        const rows = try rangeOf(groups[group], groups[group + 1], offsets.len - 1);
        var longest: usize = 0;
        for (rows.start..rows.stop()) |list| {
            longest = @max(longest, (try rangeOf(offsets[list], offsets[list + 1], abi.max_index)).len);
        }
        count.* = @intCast(longest);
    }
    return lists.accumulate(out);
}

pub fn transposeLists(groups: []const i32, offsets: []const i32, columns: []const i32, out_groups: []i32, out: []i32) Failure!void {
    return transpose(groups, offsets, columns, out_groups, moves.Positions{ .out = out });
}

pub fn transposeValues(
    groups: []const i32,
    offsets: []const i32,
    columns: []const i32,
    values: abi.Column,
    out_groups: []i32,
    out: abi.Column,
) Failure!void {
    return moves.withValues(transpose, .{ groups, offsets, columns, out_groups }, values, out);
}

fn transpose(groups: []const i32, offsets: []const i32, columns: []const i32, out_groups: []i32, mover: anytype) Failure!void {
    try abi.need(groups.len == columns.len and groups.len > 0 and offsets.len > 0 and out_groups.len > 0);
    var placed: usize = 0;
    for (0..groups.len - 1) |group| {
        const rows = try rangeOf(groups[group], groups[group + 1], offsets.len - 1);
        // These cursors start as counts, become each column's start, and finish as its stop.
        const cursors = (try rangeOf(columns[group], columns[group + 1], out_groups.len - 1)).of(out_groups[1..]);
        @memset(cursors, 0);
        for (rows.start..rows.stop()) |list| {
            const length = (try rangeOf(offsets[list], offsets[list + 1], abi.max_index)).len;
            if (length > cursors.len) return error.BadOffsets;
            if (length > 0) cursors[length - 1] += 1;
        }
        var k = cursors.len;
        while (k > 1) : (k -= 1) cursors[k - 2] += cursors[k - 1];
        for (cursors) |*cursor| {
            const count: usize = @intCast(cursor.*);
            try abi.need(placed + count <= @min(mover.out.len, abi.max_index));
            cursor.* = @intCast(placed);
            placed += count;
        }
        for (rows.start..rows.stop()) |list| {
            const range = try rangeOf(offsets[list], offsets[list + 1], mover.limit());
            if (range.len > cursors.len) return error.BadOffsets;
            for (cursors[0..range.len], range.start..) |*cursor, item| {
                try abi.need(cursor.* < placed);
                mover.move(item, @intCast(cursor.*));
                cursor.* += 1;
            }
        }
    }
}
