//! Characters in bytes. A byte that is in no valid UTF-8 sequence is a character of its own, and so
//! is every byte of a bytestring.
const rows = @import("rows.zig");
const Span = rows.Span;

/// Such a byte, if it is not ASCII, has this plus its value as a code point: a lone surrogate.
const stray = 0xdc00;

pub const Character = packed struct(u64) { point: u32, width: u32 };

/// The first character of a text that is not empty.
pub inline fn first(text: []const u8, is_utf8: bool) Character {
    const lead: u32 = text[0];
    if (lead < 0x80) return .{ .point = lead, .width = 1 };
    if (!is_utf8) return .{ .point = stray + lead, .width = 1 };
    if (lead -% 0xc2 < 0x1e and text.len > 1 and text[1] & 0xc0 == 0x80) {
        return .{ .point = (lead & 0x1f) << 6 | (text[1] & 0x3f), .width = 2 };
    }
    return firstLong(text);
}

fn firstLong(text: []const u8) Character {
    const lead: u32 = text[0];
    const invalid: Character = .{ .point = stray + lead, .width = 1 };
    const width: u3 = if (lead < 0xf0) 3 else 4;
    if (lead < 0xe0 or lead > 0xf4 or text.len < width) return invalid;
    var point: u32 = lead & (@as(u8, 0x7f) >> width);
    for (text[1..width]) |byte| {
        if (byte & 0xc0 != 0x80) return invalid;
        point = point << 6 | (byte & 0x3f);
    }
    const is_valid = encodedWidth(point) == width and point <= 0x10ffff and point >> 11 != 0x1b;
    return if (is_valid) .{ .point = point, .width = width } else invalid;
}

/// The last character of a text that is not empty.
pub inline fn last(text: []const u8, is_utf8: bool) Character {
    var lead = text.len - 1;
    while (lead > 0 and text.len - lead < 4 and text[lead] & 0xc0 == 0x80) lead -= 1;
    const character = first(text[lead..], is_utf8);
    return if (lead + character.width == text.len) character else first(text[text.len - 1 ..], false);
}

pub inline fn encodedWidth(point: u32) u3 {
    return if (point < 0x80) 1 else if (point < 0x800) 2 else if (point < 0x10000) 3 else 4;
}

/// `out` is as long as the character is wide.
pub inline fn encode(point: u32, out: []u8) void {
    switch (out.len) {
        1 => out[0] = @truncate(point),
        inline 2, 3, 4 => |width| {
            out[0] = @truncate(0xf00 >> width | point >> 6 * (width - 1));
            inline for (1..width) |i| out[i] = @truncate(0x80 | (point >> 6 * (width - 1 - i) & 0x3f));
        },
        else => {},
    }
}

/// How many of a block's first `limit` bytes are ASCII, before any other.
pub inline fn asciiPrefix(bytes: rows.Block, limit: usize) usize {
    return @min(limit, @ctz(@as(u32, @bitCast(bytes >= rows.splat(0x80)))));
}

/// Passes up to `most` characters. Returns where that ends, and how many there were.
pub inline fn advance(span: Span, is_utf8: bool, most: usize) struct { usize, usize } {
    if (!is_utf8) return .{ span.start + @min(most, span.len()), @min(most, span.len()) };
    var at = span.start;
    var passed: usize = 0;
    while (at < span.stop and passed < most) {
        if (span.bytes[at] < 0x80) {
            // At least one, even if another thread has just changed the byte.
            const ascii = @max(1, asciiPrefix(span.load(at), @min(span.stop - at, most - passed)));
            at += ascii;
            passed += ascii;
        } else {
            at += first(span.bytes[at..span.stop], true).width;
            passed += 1;
        }
    }
    return .{ at, passed };
}

pub inline fn count(span: Span, is_utf8: bool) usize {
    return advance(span, is_utf8, span.len())[1];
}
