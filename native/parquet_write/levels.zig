//! Repetition and definition levels, built one layer of nesting at a time.
const abi = @import("../abi.zig");
const rangeOf = @import("../core/lists.zig").rangeOf;
const Failure = abi.Failure;

const lanes = 32;
const Bytes = @Vector(lanes, u8);

inline fn load(bytes: []const u8, at: usize) Bytes {
    return bytes[at..][0..lanes].*;
}

inline fn countEqual(bytes: []const u8, at: usize, value: u8) usize {
    return @popCount(@as(u32, @bitCast(load(bytes, at) == @as(Bytes, @splat(value)))));
}

pub fn shredOptions(definitions: []const u8, level: u8, present: []const u8, out: []u8) Failure!void {
    try abi.need(out.len == definitions.len);
    var row: usize = 0;
    var at: usize = 0;
    while (at < out.len) {
        const stop = @min(out.len, at + lanes);
        if (stop - at == lanes and row + lanes <= present.len and countEqual(definitions, at, level) == lanes) {
            out[at..][0..lanes].* = load(definitions, at) +% @min(load(present, row), @as(Bytes, @splat(1)));
            row += lanes;
        } else for (definitions[at..stop], out[at..stop]) |definition, *raised| {
            const is_present = row < present.len and present[row] != 0;
            raised.* = definition +% (@intFromBool(definition == level) & @intFromBool(is_present));
            row += @intFromBool(definition == level);
        }
        at = stop;
    }
    try abi.need(row == present.len);
}

pub fn shredLists(
    repetitions: []const u8,
    definitions: []const u8,
    level: u8,
    depth: u8,
    offsets: []const i32,
    out_repetitions: []u8,
    out_definitions: []u8,
) Failure!void {
    try abi.need(repetitions.len == definitions.len and out_repetitions.len == out_definitions.len);
    @memset(out_repetitions, depth);
    @memset(out_definitions, level +% 1);
    var row: usize = 0;
    var to: usize = 0;
    for (repetitions, definitions) |repetition, definition| {
        var length: usize = 0;
        if (definition == level) {
            row += 1;
            try abi.need(row < offsets.len);
            length = (try rangeOf(offsets[row - 1], offsets[row], abi.max_index)).len;
        }
        try abi.need(to < out_definitions.len);
        out_repetitions[to] = repetition;
        out_definitions[to] = definition +% @intFromBool(length > 0);
        to += @max(1, length);
    }
    try abi.need(to == out_definitions.len and row + 1 == offsets.len);
}

pub fn cutPage(repetitions: []const u8, definitions: []const u8, level: u8, wanted: usize, counts: []i32) Failure!usize {
    try abi.need(repetitions.len == definitions.len and counts.len == 2 and definitions.len <= abi.max_index);
    var at: usize = 0;
    var values: usize = 0;
    var rows: usize = 0;
    while (at + lanes <= definitions.len and values + lanes <= wanted) : (at += lanes) {
        values += countEqual(definitions, at, level);
        rows += countEqual(repetitions, at, 0);
    }
    while (at < definitions.len and (values < wanted or repetitions[at] != 0)) : (at += 1) {
        values += @intFromBool(definitions[at] == level);
        rows += @intFromBool(repetitions[at] == 0);
    }
    counts[0..2].* = .{ @intCast(values), @intCast(rows) };
    return at;
}
