const std = @import("std");
const abi = @import("../abi.zig");
const parallel = @import("../parallel.zig");
const simd = @import("../core/simd.zig");
const lists = @import("../core/lists.zig");
const Failure = abi.Failure;
const Range = lists.Range;
const lanes = simd.lanes;
const rangeOf = lists.rangeOf;

/// Lists shorter than this copy the pattern of the first list of their length.
const remembered = 64;
/// A pattern is copied in blocks so wide that nearly every short list takes exactly one.
const block = 32;

const Choice = struct {
    n: usize,
    /// The least step from one slot to the next: 0 with replacement, else 1.
    gap: usize,

    /// The number of combinations, or `max_index + 1` if there are more than that.
    fn countOf(choice: Choice, length: usize) usize {
        const pool = length + (choice.n - 1) * (1 - choice.gap);
        if (pool < choice.n) return 0;
        var count: usize = 1;
        for (0..@min(choice.n, pool - choice.n)) |i| {
            count = count * (pool - i) / (i + 1);
            if (count > abi.max_index) return abi.max_index + 1;
        }
        return count;
    }
};

pub fn combinationOffsets(
    starts: []const i32,
    stops: []const i32,
    limit: usize,
    n: u31,
    replacement: bool,
    out: []i32,
) Failure!usize {
    try abi.need(n > 0 and starts.len == stops.len and out.len == starts.len + 1);
    const choice: Choice = .{ .n = n, .gap = @intFromBool(!replacement) };
    var known: [remembered]usize = undefined;
    for (&known, 0..) |*count, length| count.* = choice.countOf(length);
    out[0] = 0;
    var total: usize = 0;
    for (starts, stops, out[1..]) |start, stop, *offset| {
        const length = (try rangeOf(start, stop, limit)).len;
        total += if (length < remembered) known[length] else choice.countOf(length);
        offset.* = @as(u31, @truncate(total));
    }
    return if (total > abi.max_index) error.TooLarge else total;
}

pub fn combinationIndexes(
    starts: []const i32,
    stops: []const i32,
    n: u31,
    replacement: bool,
    offsets: []const i32,
    out: []i32,
) Failure!void {
    try abi.need(n > 0 and starts.len == stops.len and offsets.len == starts.len + 1 and out.len % n == 0);
    const choice: Choice = .{ .n = n, .gap = @intFromBool(!replacement) };
    const chunk = parallel.listsPerChunk(starts.len, out.len);
    try parallel.forChunks(starts.len, chunk, fillChunk, .{ starts, stops, choice, offsets, out });
}

fn fillChunk(
    starts: []const i32,
    stops: []const i32,
    choice: Choice,
    offsets: []const i32,
    out: []i32,
    first: usize,
    last: usize,
) Failure!void {
    const total = out.len / choice.n;
    const end = (try rangeOf(0, offsets[last], total)).len;
    var models: [remembered]?struct { rows: Range, start: usize } = @splat(null);
    for (first..last) |list| {
        const items = try rangeOf(starts[list], stops[list], abi.max_index);
        const rows = try rangeOf(offsets[list], offsets[list + 1], end);
        const model = (if (items.len < remembered) models[items.len] else null) orelse {
            try abi.need(rows.len == choice.countOf(items.len));
            if (rows.len > 0) try enumerate(choice, items, rows, out);
            if (items.len < remembered) models[items.len] = .{ .rows = rows, .start = items.start };
            continue;
        };
        try abi.need(rows.len == model.rows.len and model.rows.start <= rows.start);
        const shift: i32 = @bitCast(@as(u32, @truncate(items.start -% model.start)));
        for (0..choice.n) |slot| copyShifted(out[slot * total ..][0..end], model.rows.start, rows, shift);
    }
}

/// Whole blocks are written, and the next list overwrites what spills into it.
inline fn copyShifted(slot: []i32, from: usize, rows: Range, shift: i32) void {
    if (rows.stop() + block > slot.len) {
        @branchHint(.cold);
        for (0..rows.len) |i| slot[rows.start + i] = slot[from + i] +% shift;
        return;
    }
    var i: usize = 0;
    while (true) {
        const pattern: @Vector(block, i32) = slot[from + i ..][0..block].*;
        slot[rows.start + i ..][0..block].* = pattern +% @as(@Vector(block, i32), @splat(shift));
        i += block;
        if (i >= rows.len) return;
    }
}

/// Counts like an odometer, whose state is the first row of the run that is being written.
fn enumerate(choice: Choice, items: Range, rows: Range, out: []i32) Failure!void {
    const n = choice.n;
    const total = out.len / n;
    const gap: i32 = @intCast(choice.gap);
    const stop: i64 = @intCast(items.stop());
    var row = rows.start;
    for (0..n) |slot| out[slot * total + row] = @intCast(items.start + slot * choice.gap);
    while (true) {
        const left = stop - out[(n - 1) * total + row];
        try abi.need(left > 0 and left <= rows.stop() - row);
        const run: usize = @intCast(left);
        for (0..n) |slot| {
            const own = out[slot * total ..][row..rows.stop()];
            fillRun(own, run, own[0], @intFromBool(slot == n - 1));
        }
        if (row + run == rows.stop()) return;
        var turning = n - 1;
        var highest = stop - 1;
        while (turning > 0) {
            turning -= 1;
            highest -= gap;
            if (out[turning * total + row] != highest) break;
        }
        var value = out[turning * total + row] +% 1;
        for (0..turning) |slot| out[slot * total + row + run] = out[slot * total + row];
        for (turning..n) |slot| {
            out[slot * total + row + run] = value;
            value +%= gap;
        }
        row += run;
    }
}

/// Writes `count` values, `step` apart, and may spill into the rest of `out`.
pub inline fn fillRun(out: []i32, count: usize, value: i32, step: i32) void {
    var values = simd.splat(i32, value) +% std.simd.iota(i32, lanes) *% simd.splat(i32, step);
    var at: usize = 0;
    while (at < count) : (at += lanes) {
        simd.store(lanes, i32, out, at, values);
        values +%= simd.splat(i32, step * lanes);
    }
}
