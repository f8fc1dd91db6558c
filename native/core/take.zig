const std = @import("std");
const abi = @import("../abi.zig");
const masks = @import("masks.zig");
const parallel = @import("../parallel.zig");
const rangeOf = @import("lists.zig").rangeOf;
const Column = abi.Column;
const Failure = abi.Failure;

/// Calls `Copier(T).name(source, out, rest...)`.
fn bySize(comptime name: []const u8, source: Column, out: Column, rest: anytype) Failure!void {
    switch (source.dtype.size()) {
        inline 1, 2, 4, 8, 16 => |size| {
            const T = abi.Opaque(size);
            return @call(.auto, @field(Copier(T), name), .{ try source.as(T), try out.as(T) } ++ rest);
        },
        else => unreachable,
    }
}

pub fn copyBytes(source: []const u8, out: []u8) Failure!void {
    try abi.need(source.len == out.len);
    try parallel.forChunks(out.len, 8 * parallel.chunk_items, copyChunk, .{ source, out });
}

fn copyChunk(source: []const u8, out: []u8, first: usize, last: usize) Failure!void {
    @memmove(out[first..last], source[first..last]);
}

pub fn take(source: Column, index: []const i32, allow_missing: bool, out: Column) Failure!void {
    return bySize("take", source, out, .{ index, allow_missing });
}

pub fn takeRanges(source: Column, starts: []const i32, stops: []const i32, out: Column) Failure!void {
    return bySize("takeRanges", source, out, .{ starts, stops });
}

pub fn repeatItems(source: Column, offsets: []const i32, out: Column) Failure!void {
    return bySize("repeatItems", source, out, .{offsets});
}

pub fn compress(source: Column, mask: []const u8, out: Column) Failure!void {
    return bySize("compress", source, out, .{mask});
}

pub fn swapBytes(source: []const u8, size: usize, out: []u8) Failure!void {
    try abi.need(source.len == out.len and size > 0 and 8 % size == 0 and out.len % size == 0);
    for (out, 0..) |*byte, i| byte.* = source[i ^ (size - 1)];
}

/// Where each chunk's output starts, for kernels whose chunks write unequal amounts.
const max_chunks = 256;
const Plan = struct {
    chunk: usize,
    starts: [max_chunks + 1]usize = @splat(0),

    fn init(count: usize, least: usize) Plan {
        return .{ .chunk = @max(least, count / max_chunks + 1) };
    }

    fn part(plan: *const Plan, out: anytype, first: usize) @TypeOf(out) {
        const number = first / plan.chunk;
        return out[plan.starts[number]..plan.starts[number + 1]];
    }
};

fn Copier(comptime T: type) type {
    return struct {
        /// A short list is copied as one fixed block, and the next overwrites the excess.
        const block = @max(8, 32 / @sizeOf(T));

        fn take(source: []const T, out: []T, index: []const i32, allow_missing: bool) Failure!void {
            try abi.need(index.len == out.len);
            try parallel.forChunks(out.len, parallel.chunk_items, takeChunk, .{ source, out, index, allow_missing });
        }

        fn takeChunk(source: []const T, out: []T, index: []const i32, allow_missing: bool, first: usize, last: usize) Failure!void {
            for (index[first..last], out[first..last]) |at, *value| {
                if (at >= 0 and at < source.len) {
                    value.* = source[@intCast(at)];
                } else if (at >= 0 or !allow_missing) return error.BadIndex;
            }
        }

        fn takeRanges(source: []const T, out: []T, starts: []const i32, stops: []const i32) Failure!void {
            try abi.need(starts.len == stops.len);
            var plan: Plan = .init(starts.len, parallel.listsPerChunk(starts.len, out.len));
            var total: usize = 0;
            var number: usize = 0;
            while (number * plan.chunk < starts.len) : (number += 1) {
                for (number * plan.chunk..@min(starts.len, (number + 1) * plan.chunk)) |list| {
                    total += (try rangeOf(starts[list], stops[list], source.len)).len;
                }
                plan.starts[number + 1] = total;
            }
            try abi.need(total == out.len);
            try parallel.forChunks(starts.len, plan.chunk, rangesChunk, .{ source, out, starts, stops, &plan });
        }

        fn rangesChunk(source: []const T, all: []T, starts: []const i32, stops: []const i32, plan: *const Plan, first: usize, last: usize) Failure!void {
            var out = plan.part(all, first);
            for (starts[first..last], stops[first..last]) |start, stop| {
                const range = try rangeOf(start, stop, source.len);
                try abi.need(range.len <= out.len);
                if (range.len <= block and out.len >= block and range.start + block <= source.len) {
                    out[0..block].* = source[range.start..][0..block].*;
                } else @memcpy(out[0..range.len], range.of(source));
                out = out[range.len..];
            }
        }

        fn repeatItems(source: []const T, out: []T, offsets: []const i32) Failure!void {
            try abi.need(offsets.len == source.len + 1);
            const chunk = parallel.listsPerChunk(source.len, out.len);
            try parallel.forChunks(source.len, chunk, repeatChunk, .{ source, out, offsets });
        }

        fn repeatChunk(source: []const T, out: []T, offsets: []const i32, first: usize, last: usize) Failure!void {
            const end = offsets[last];
            if (end < 0 or end > out.len) return error.BadOffsets;
            const own = out[0..@intCast(end)];
            for (source[first..last], first..) |value, list| {
                const range = try rangeOf(offsets[list], offsets[list + 1], own.len);
                var at = range.start;
                while (at < range.stop() and at + block <= own.len) : (at += block) {
                    inline for (own[at..][0..block]) |*slot| slot.* = value;
                }
                while (at < range.stop()) : (at += 1) own[at] = value;
            }
        }

        fn compress(source: []const T, out: []T, mask: []const u8) Failure!void {
            try abi.need(source.len == mask.len);
            var plan: Plan = .init(mask.len, parallel.chunk_items);
            var number: usize = 0;
            while (number * plan.chunk < mask.len) : (number += 1) {
                const rest = mask[number * plan.chunk ..];
                const kept = try masks.countTrue(rest[0..@min(rest.len, plan.chunk)]);
                plan.starts[number + 1] = plan.starts[number] + kept;
            }
            try abi.need(plan.starts[number] == out.len);
            try parallel.forChunks(mask.len, plan.chunk, compressChunk, .{ source, out, mask, &plan });
        }

        /// Every value is written and only kept ones advance, so there is no branch to mispredict.
        fn compressChunk(source: []const T, all: []T, mask: []const u8, plan: *const Plan, first: usize, last: usize) Failure!void {
            const out = plan.part(all, first);
            var count: usize = 0;
            var i = first;
            while (i + 8 <= last and count + 8 <= out.len) : (i += 8) {
                inline for (0..8) |k| {
                    out[count] = source[i + k];
                    count += @intFromBool(mask[i + k] != 0);
                }
            }
            while (i < last and count < out.len) : (i += 1) {
                out[count] = source[i];
                count += @intFromBool(mask[i] != 0);
            }
        }
    };
}

test "an index outside the source is refused" {
    var out: [1]f64 = undefined;
    const source: Column = .of(.float64, &[_]f64{ 1, 2 });
    try std.testing.expectError(error.BadIndex, take(source, &.{2}, true, .of(.float64, &out)));
    try std.testing.expectError(error.BadIndex, take(source, &.{-1}, false, .of(.float64, &out)));
}
