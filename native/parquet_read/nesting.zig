//! From repetition and definition levels to offsets and indexes, 32 entries at a time.
const std = @import("std");
const abi = @import("../abi.zig");
const simd = @import("../core/simd.zig");
const Failure = abi.Failure;
const Bytes = @Vector(32, u8);

const Levels = struct {
    repetitions: []const u8,
    definitions: []const u8,

    fn init(repetitions: []const u8, definitions: []const u8) Failure!Levels {
        try abi.need(repetitions.len == 0 or repetitions.len == definitions.len);
        try abi.need(definitions.len <= abi.max_index);
        return .{ .repetitions = repetitions, .definitions = definitions };
    }

    /// A bit for each entry from `at` on, set where it starts a place.
    inline fn places(levels: Levels, at: usize, repeated: u8, defined: u8) u32 {
        var bits: u32 = @bitCast(simd.load(32, u8, levels.definitions, at) >= @as(Bytes, @splat(defined)));
        if (levels.repetitions.len > 0) {
            bits &= @bitCast(simd.load(32, u8, levels.repetitions, at) <= @as(Bytes, @splat(repeated)));
        }
        const left = levels.definitions.len - at;
        return if (left >= 32) bits else bits & (@as(u32, 1) << @intCast(left)) - 1;
    }
};

pub fn countPlaces(repetitions: []const u8, definitions: []const u8, repeated: u8, defined: u8) Failure!usize {
    const levels: Levels = try .init(repetitions, definitions);
    var count: usize = 0;
    var at: usize = 0;
    while (at < definitions.len) : (at += 32) count += @popCount(levels.places(at, repeated, defined));
    return count;
}

pub fn placeOffsets(repetitions: []const u8, definitions: []const u8, repeated: u8, defined: u8, out: []i32) Failure!usize {
    try abi.need(repetitions.len == definitions.len and out.len > 0);
    const levels: Levels = try .init(repetitions, definitions);
    var lists: usize = 0;
    var items: i32 = 0;
    var at: usize = 0;
    while (at < definitions.len) : (at += 32) {
        var starts = levels.places(at, repeated, defined);
        const members = levels.places(at, repeated +| 1, defined +| 1);
        const stop = lists + @popCount(starts);
        if (stop >= out.len) return error.Malformed;
        // Eight at a time whatever their number, because a loop's exit would be mispredicted.
        while (lists < stop and lists + 8 <= out.len) : (lists += 8) {
            inline for (out[lists..][0..8]) |*offset| {
                offset.* = items + @popCount(members & (starts -% 1) & ~starts);
                starts &= starts -% 1;
            }
        }
        while (lists < stop) : (lists += 1) {
            out[lists] = items + @popCount(members & (starts - 1) & ~starts);
            starts &= starts - 1;
        }
        lists = stop;
        items += @popCount(members);
    }
    if (lists != out.len - 1) return error.Malformed;
    out[lists] = items;
    return if (out[0] == 0) @intCast(items) else error.Malformed;
}

pub fn placeIndex(repetitions: []const u8, definitions: []const u8, repeated: u8, defined: u8, out: []i32) Failure!void {
    const levels: Levels = try .init(repetitions, definitions);
    var rest = out;
    var present: i32 = 0;
    var at: usize = 0;
    while (at < definitions.len) : (at += 32) {
        var starts = levels.places(at, repeated, defined);
        const filled = levels.places(at, repeated, defined +| 1);
        const count = @popCount(starts);
        if (count > rest.len) return error.Malformed;
        for (rest[0..count]) |*index| {
            const is_present: i32 = @intFromBool(filled & starts & (0 -% starts) != 0);
            index.* = present | (is_present - 1);
            present += is_present;
            starts &= starts - 1;
        }
        rest = rest[count..];
    }
    if (rest.len > 0) return error.Malformed;
}

test "the levels of [[a, b], [], [c]]" {
    var out: [4]i32 = undefined;
    try std.testing.expectEqual(3, try placeOffsets(&.{ 0, 1, 0, 0 }, &.{ 1, 1, 0, 1 }, 0, 0, &out));
    try std.testing.expectEqualSlices(i32, &.{ 0, 2, 2, 3 }, &out);
}
