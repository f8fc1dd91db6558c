const std = @import("std");
const abi = @import("../abi.zig");
const parallel = @import("../parallel.zig");
const rangeOf = @import("../core/lists.zig").rangeOf;
const Column = abi.Column;
const Failure = abi.Failure;

/// Searches that step together, so that their loads overlap.
const batch = 8;

fn Searcher(comptime T: type) type {
    return struct {
        /// An integer of the same order.
        inline fn key(x: T, nan: i64) i64 {
            if (T == i64) return x;
            if (T == u64) return @bitCast(x ^ 1 << 63);
            // Adding zero turns -0 into 0, which it equals.
            const bits: i64 = @bitCast(x + 0);
            return if (x != x) nan else bits ^ ((bits >> 63) & std.math.maxInt(i64));
        }

        inline fn search(comptime width: usize, sorted: []const T, values: *const [width]T, after_equal: bool) [width]i64 {
            if (sorted.len == 0) return @splat(0);
            const nan: i64 = if (sorted[0] != sorted[0]) std.math.minInt(i64) else std.math.maxInt(i64);
            var bounds: [width]i65 = undefined;
            for (&bounds, values) |*bound, x| bound.* = @as(i65, key(x, nan)) + @intFromBool(after_equal);
            var lows: [width]usize = @splat(0);
            var length = sorted.len;
            while (length > 1) {
                const half = length / 2;
                inline for (&lows, bounds) |*low, bound| {
                    low.* += half & -%@as(usize, @intFromBool(key(sorted[low.* + half], nan) < bound));
                }
                length -= half;
            }
            var places: [width]i64 = undefined;
            for (&places, lows, bounds) |*place, low, bound| {
                place.* = @intCast(low + @intFromBool(key(sorted[low], nan) < bound));
            }
            return places;
        }

        fn inList(sorted: []const T, values: []const T, after_equal: bool, out: []i64, first: usize, last: usize) Failure!void {
            var i = first;
            while (i + batch <= last) : (i += batch) {
                out[i..][0..batch].* = search(batch, sorted, values[i..][0..batch], after_equal);
            }
            while (i < last) : (i += 1) out[i] = search(1, sorted, values[i..][0..1], after_equal)[0];
        }

        fn chunk(
            sorted: []const T,
            offsets: []const i32,
            values: []const T,
            value_offsets: []const i32,
            after_equal: bool,
            out: []i64,
            first: usize,
            last: usize,
        ) Failure!void {
            for (first..last) |list| {
                const items = (try rangeOf(offsets[list], offsets[list + 1], sorted.len)).of(sorted);
                const range = try rangeOf(value_offsets[list], value_offsets[list + 1], values.len);
                const arguments = .{ items, range.of(values), after_equal, range.of(out) };
                // Many lists are spread over the threads already.
                if (offsets.len == 2) return parallel.forChunks(range.len, parallel.chunk_items / 8, inList, arguments);
                try @call(.auto, inList, arguments ++ .{ 0, range.len });
            }
        }
    };
}

pub fn searchLists(
    sorted: Column,
    offsets: []const i32,
    values: Column,
    value_offsets: []const i32,
    after_equal: bool,
    out: []i64,
) Failure!void {
    try abi.need(sorted.dtype == values.dtype and values.len() == out.len);
    try abi.need(offsets.len > 0 and value_offsets.len == offsets.len);
    const count = offsets.len - 1;
    switch (sorted.dtype) {
        inline .int64, .uint64, .float64 => |dtype| {
            const T = dtype.Type();
            const arguments = .{ try sorted.as(T), offsets, try values.as(T), value_offsets, after_equal, out };
            try parallel.forChunks(count, parallel.listsPerChunk(count, 4 * out.len), Searcher(T).chunk, arguments);
        },
        else => return error.Unsupported,
    }
}
