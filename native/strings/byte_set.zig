//! Tests a block of bytes against a set at once.
const rows = @import("rows.zig");

pub const ByteSet = struct {
    const max_ranges = 8;

    firsts: [max_ranges]u8 = undefined,
    spans: [max_ranges]u8 = undefined,
    count: usize = 0,

    /// The bytes whose entry is 1, unless they make too many ranges.
    pub fn init(members: []const u8) ?ByteSet {
        var set: ByteSet = .{};
        for (members, 0..) |member, byte| {
            if (member != 1) continue;
            if (set.count > 0 and set.firsts[set.count - 1] + @as(usize, set.spans[set.count - 1]) + 1 == byte) {
                set.spans[set.count - 1] += 1;
                continue;
            }
            if (set.count == max_ranges) return null;
            set.firsts[set.count] = @intCast(byte);
            set.spans[set.count] = 0;
            set.count += 1;
        }
        return set;
    }

    /// A bit for each byte of the block that is in the set.
    pub inline fn bitsOf(set: *const ByteSet, bytes: rows.Block) u32 {
        var bits: u32 = 0;
        inline for (0..max_ranges) |i| {
            if (i == set.count) return bits;
            bits |= @bitCast(bytes -% rows.splat(set.firsts[i]) <= rows.splat(set.spans[i]));
        }
        return bits;
    }
};
