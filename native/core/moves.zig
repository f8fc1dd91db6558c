//! Kernels that put rows in another order give either the rows' positions or their values. Moving
//! the values at once spares an index, and a second pass that jumps about in memory.
const abi = @import("../abi.zig");
const Failure = abi.Failure;

pub const Positions = struct {
    out: []i32,

    pub inline fn limit(_: Positions) usize {
        return abi.max_index;
    }

    pub inline fn move(positions: Positions, row: usize, place: usize) void {
        positions.out[place] = @intCast(row);
    }
};

fn Values(comptime size: usize) type {
    const T = abi.Opaque(size);
    return struct {
        source: []const T,
        out: []T,

        pub const Item = T;

        pub inline fn limit(values: @This()) usize {
            return values.source.len;
        }

        pub inline fn move(values: @This(), row: usize, place: usize) void {
            values.out[place] = values.source[row];
        }
    };
}

/// Calls `order(arguments..., mover)` with a mover of `source`'s values.
pub inline fn withValues(comptime order: anytype, arguments: anytype, source: abi.Column, out: abi.Column) Failure!void {
    switch (source.dtype.size()) {
        inline 1, 2, 4, 8, 16 => |size| {
            const Mover = Values(size);
            const mover: Mover = .{ .source = try source.as(Mover.Item), .out = try out.as(Mover.Item) };
            return @call(.auto, order, arguments ++ .{mover});
        },
        else => unreachable,
    }
}
