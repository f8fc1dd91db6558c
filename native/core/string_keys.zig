//! Strings as keys of a hash table. One masked block covers a short string, so its length costs no
//! mispredicted branch.
const std = @import("std");
const simd = @import("simd.zig");

const block = 32;

/// A string, and the bytes after it that may be read.
pub const Key = struct {
    rest: []const u8,
    len: usize,

    /// A block of the string, with zeros past its end.
    pub inline fn blockAt(key: Key, at: usize) @Vector(block, u8) {
        const zeros: @Vector(block, u8) = @splat(0);
        return @select(u8, simd.firstLanes(block, u8, key.len - at), simd.load(block, u8, key.rest, at), zeros);
    }

    pub inline fn equals(a: Key, b: Key) bool {
        if (a.len != b.len) return false;
        if (a.len > block) return std.mem.eql(u8, a.rest[0..a.len], b.rest[0..a.len]);
        const differs: u32 = @bitCast(simd.load(block, u8, a.rest, 0) != simd.load(block, u8, b.rest, 0));
        return @ctz(differs) >= a.len;
    }
};

/// The seed keeps anyone from preparing strings that collide.
pub const Hasher = struct {
    secrets: [4]u64,

    pub fn init(seed: u32) Hasher {
        var random: std.Random.SplitMix64 = .init(seed);
        return .{ .secrets = .{ random.next(), random.next(), random.next(), random.next() } };
    }

    pub inline fn hash(hasher: Hasher, key: Key) u64 {
        var state: u64 = key.len;
        var at: usize = 0;
        while (at < key.len) : (at += block) state = hasher.absorb(state, @bitCast(key.blockAt(at)));
        return state;
    }

    /// The state after one more block.
    pub inline fn absorb(hasher: Hasher, state: u64, plain: @Vector(4, u64)) u64 {
        const words: [4]u64 = plain ^ hasher.secrets;
        return mix(words[0], words[1] ^ state) +% mix(words[2], words[3]);
    }
};

/// Every bit of the result depends on every bit of both words.
pub inline fn mix(a: u64, b: u64) u64 {
    const product = std.math.mulWide(u64, a, b);
    return @as(u64, @truncate(product)) ^ @as(u64, @truncate(product >> 64));
}

test "the bytes after a string are no part of it" {
    const hasher: Hasher = .init(1);
    for (0..70) |len| {
        var other: [80]u8 = @splat('a');
        other[len] = 'b';
        const a: Key = .{ .rest = ("a" ** 80)[0..len], .len = len };
        const b: Key = .{ .rest = &other, .len = len };
        try std.testing.expect(a.equals(b) and hasher.hash(a) == hasher.hash(b));
        const longer: Key = .{ .rest = &other, .len = len + 1 };
        try std.testing.expect(!longer.equals(.{ .rest = "a" ** 80, .len = len + 1 }));
    }
}
