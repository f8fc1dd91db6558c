const abi = @import("../abi.zig");
const parallel = @import("../parallel.zig");
const fillRun = @import("combinations.zig").fillRun;
const rangeOf = @import("../core/lists.zig").rangeOf;
const Failure = abi.Failure;

fn offsetsIn(factors: abi.Columns, slot: usize, length: usize) Failure![]const i32 {
    const column = try factors.at(slot);
    if (column.dtype != .int32) return error.Unsupported;
    try abi.need(column.len() == length);
    return column.as(i32);
}

pub fn productOffsets(factors: abi.Columns, out: []i32) Failure!usize {
    try abi.need(factors.slots.len > 0 and out.len > 0);
    // Unsigned, to hold one more than the largest index: a later empty list may yet make it zero.
    const counts: []u32 = @ptrCast(out[1..]);
    @memset(counts, 1);
    for (0..factors.slots.len) |slot| {
        const own = try offsetsIn(factors, slot, out.len);
        for (counts, own[0..counts.len], own[1..]) |*count, start, stop| {
            count.* = @min(count.* * (try rangeOf(start, stop, abi.max_index)).len, abi.max_index + 1);
        }
    }
    out[0] = 0;
    var total: usize = 0;
    for (counts) |*count| {
        total += count.*;
        count.* = @truncate(total);
    }
    return if (total > abi.max_index) error.TooLarge else total;
}

pub fn productIndexes(factors: abi.Columns, offsets: []const i32, out: []i32) Failure!void {
    try abi.need(factors.slots.len > 0 and offsets.len > 0 and out.len % factors.slots.len == 0);
    const count = offsets.len - 1;
    try parallel.forChunks(count, parallel.listsPerChunk(count, out.len), fillChunk, .{ factors, offsets, out });
}

/// Lists are taken in batches, so that each factor is looked up once for many of them.
const batch = 256;

fn fillChunk(factors: abi.Columns, offsets: []const i32, out: []i32, first: usize, last: usize) Failure!void {
    const total = out.len / factors.slots.len;
    const end = (try rangeOf(0, offsets[last], total)).len;
    var from = first;
    while (from < last) : (from += batch) {
        var runs: [batch]usize = @splat(1);
        var slot = factors.slots.len;
        while (slot > 0) {
            slot -= 1;
            const own = try offsetsIn(factors, slot, offsets.len);
            const positions = out[slot * total ..][0..end];
            for (runs[0..@min(batch, last - from)], from..) |*run, list| {
                const rows = try rangeOf(offsets[list], offsets[list + 1], end);
                if (rows.len == 0) continue;
                const items = try rangeOf(own[list], own[list + 1], abi.max_index);
                const period = run.* * items.len;
                try abi.need(period > 0 and period <= rows.len);
                fillSlot(positions[rows.start..], rows.len, @intCast(items.start), items.len, run.*);
                run.* = period;
            }
        }
    }
}

/// Cycles through the items, each `run` times over. It may spill past `count`.
inline fn fillSlot(out: []i32, count: usize, start: i32, length: usize, run: usize) void {
    var at: usize = 0;
    if (run == 1) {
        while (at + length <= count) : (at += length) fillRun(out[at..], length, start, 1);
        return;
    }
    var item: u31 = 0;
    while (at + run <= count) : (at += run) {
        fillRun(out[at..], run, start + item, 0);
        item = if (item + 1 == length) 0 else item + 1;
    }
}
