//! From the first row of each key to groups of rows: a counting sort.
const abi = @import("../abi.zig");
const lists = @import("../core/lists.zig");
const moves = @import("../core/moves.zig");
const Failure = abi.Failure;

inline fn below(index: i32, limit: usize) Failure!usize {
    return if (index >= 0 and index < limit) @intCast(index) else error.BadIndex;
}

pub fn numberGroups(
    offsets: []const i32,
    firsts: []i32,
    out_lists: []i32,
    leaders: []i32,
    out_offsets: []i32,
) Failure!void {
    try abi.need(offsets.len > 0 and out_lists.len == offsets.len and out_offsets.len == leaders.len + 1);
    var count: i32 = 0;
    out_lists[0] = 0;
    // `accumulate` trusts its counts not to be negative.
    @memset(out_offsets, 0);
    for (out_lists[1..], 0..) |*list_stop, list| {
        const range = try lists.rangeOf(offsets[list], offsets[list + 1], firsts.len);
        for (range.start..range.stop()) |row| {
            const first = try below(firsts[row], row + 1);
            // A new key reads back the number that is stored here, which spares a branch.
            firsts[row] = count;
            const group = try below(firsts[first], leaders.len);
            count +%= @intFromBool(first == row);
            leaders[group] = @intCast(first);
            firsts[row] = @intCast(group);
            out_offsets[group + 1] +%= 1;
        }
        list_stop.* = count;
    }
    _ = try lists.accumulate(out_offsets);
}

pub fn orderGroups(groups: []const i32, cursors: []i32, out: []i32) Failure!void {
    return order(groups, cursors, moves.Positions{ .out = out });
}

pub fn groupValues(groups: []const i32, cursors: []i32, values: abi.Column, out: abi.Column) Failure!void {
    return moves.withValues(order, .{ groups, cursors }, values, out);
}

/// Rows go to as many places as there are groups, so each place is fetched this many rows early.
const ahead = 16;

fn order(groups: []const i32, cursors: []i32, mover: anytype) Failure!void {
    try abi.need(groups.len == mover.out.len and groups.len <= mover.limit());
    for (groups, 0..) |group, row| {
        const coming = cursors[try below(groups[@min(row + ahead, groups.len - 1)], cursors.len)];
        @prefetch(mover.out.ptr + @as(u32, @bitCast(coming)), .{ .rw = .write });
        const cursor = &cursors[try below(group, cursors.len)];
        mover.move(row, try below(cursor.*, groups.len));
        cursor.* +%= 1;
    }
}
