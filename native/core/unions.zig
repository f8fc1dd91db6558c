const abi = @import("../abi.zig");
const masks = @import("masks.zig");
const simd = @import("simd.zig");
const Failure = abi.Failure;

pub fn tagMask(tags: []const i8, tag: i8, out: []u8) Failure!usize {
    try abi.need(tags.len == out.len);
    var i: usize = 0;
    while (i < out.len) : (i += 32) {
        const matches = simd.load(32, i8, tags, i) == @as(@Vector(32, i8), @splat(tag));
        simd.store(32, u8, out, i, @intFromBool(matches));
    }
    return masks.countTrue(out);
}

pub fn unionIndex(tags: []const i8, out: []i32) Failure!void {
    try abi.need(tags.len == out.len);
    var counts: [128]i32 = @splat(0);
    for (tags, out) |tag, *position| {
        if (tag < 0) return error.BadIndex;
        position.* = counts[@intCast(tag)];
        counts[@intCast(tag)] +%= 1;
    }
}

pub fn placeMember(rows: []const i32, tag: i8, first: i32, out_tags: []i8, out_index: []i32) Failure!void {
    try abi.need(out_tags.len == out_index.len);
    var item = first;
    for (rows) |row| {
        if (row < 0 or row >= out_tags.len) return error.BadIndex;
        out_tags[@intCast(row)] = tag;
        out_index[@intCast(row)] = item;
        item +%= 1;
    }
}
