//! Kernels that look characters up in the tables of `unicode.ts`. The numbers are in `characters.ts`.
const std = @import("std");
const abi = @import("../abi.zig");
const rows = @import("rows.zig");
const utf8 = @import("utf8.zig");
const Failure = abi.Failure;
const Rows = rows.Rows;
const splat = rows.splat;

const lower_trait = 1;
const title_trait = 4;
const cased_traits = 7;

const Test = enum(u8) { all, all_and_any, cased, title };
const Case = enum(u8) { upper, lower, swapcase, capitalize, title };
const Class = extern struct { traits: u32, to_upper: u32, to_lower: u32 };

const Unicode = struct {
    classes: []const u8,
    details: *const [256]Class,
    is_utf8: bool,

    fn init(classes: []const u8, details: []const i32, is_utf8: bool) Failure!Unicode {
        try abi.need(details.len == 256 * 3);
        return .{ .classes = classes, .details = @ptrCast(details.ptr), .is_utf8 = is_utf8 };
    }

    inline fn classOf(unicode: Unicode, point: u32) Class {
        return unicode.details[if (point < unicode.classes.len) unicode.classes[point] else 0];
    }
};

inline fn passes(given: []const u8, unicode: Unicode, kind: Test, wanted: u32) bool {
    var text = given;
    var any = kind == .all;
    var in_word = false;
    while (text.len > 0) {
        const character = utf8.first(text, unicode.is_utf8);
        const traits = unicode.classOf(character.point).traits;
        text = text[character.width..];
        const counts = kind == .all or kind == .all_and_any or traits & cased_traits != 0;
        const suits = if (kind == .title) (traits & lower_trait != 0) == in_word else traits & wanted != 0;
        if (counts and !suits) return false;
        any = any or counts;
        in_word = counts;
    }
    return any;
}

fn testChunk(strings: Rows, unicode: Unicode, kind: Test, wanted: u32, out: []u8, first: usize, last: usize) Failure!void {
    for (first..last) |row| out[row] = @intFromBool(passes((try strings.at(row)).text(), unicode, kind, wanted));
}

pub fn testCharacters(
    bytes: []const u8,
    starts: []const i32,
    stops: []const i32,
    is_utf8: bool,
    classes: []const u8,
    details: []const i32,
    kind: Test,
    wanted: u32,
    out: []u8,
) Failure!void {
    const strings: Rows = try .init(bytes, starts, stops, out.len);
    try strings.forChunks(testChunk, .{ try Unicode.init(classes, details, is_utf8), kind, wanted, out });
}

inline fn isLetter(bytes: rows.Block, a: u8) @Vector(rows.block, bool) {
    return bytes -% splat(a) < splat(26);
}

/// Changes the ASCII letters of a block. `in_word` is of the character before it.
inline fn changeBlock(bytes: rows.Block, comptime change: Case, is_first: bool, in_word: bool) rows.Block {
    const raises: @Vector(rows.block, bool) = switch (change) {
        .upper => @splat(true),
        .lower => @splat(false),
        .swapcase => isLetter(bytes, 'a'),
        .capitalize => std.simd.iota(u8, rows.block) < splat(@intFromBool(is_first)),
        .title => !isLetter(std.simd.shiftElementsRight(bytes, 1, if (in_word) 'a' else 0) | splat(32), 'a'),
    };
    const flips = @select(bool, raises, isLetter(bytes, 'a'), isLetter(bytes, 'A'));
    return bytes ^ @select(u8, flips, splat(32), splat(0));
}

inline fn changeString(span: rows.Span, unicode: Unicode, comptime change: Case, writer: *rows.Writer) void {
    var at = span.start;
    var in_word = false;
    while (at < span.stop) {
        const bytes = span.load(at);
        const ascii = utf8.asciiPrefix(bytes, span.stop - at);
        writer.put(changeBlock(bytes, change, at == span.start, in_word), ascii);
        at += ascii;
        if (change == .title and ascii > 0) in_word = std.ascii.isAlphabetic(span.bytes[at - 1]);
        while (at < span.stop and span.bytes[at] >= 0x80) {
            const character = utf8.first(span.bytes[at..span.stop], unicode.is_utf8);
            const class = unicode.classOf(character.point);
            const raises = switch (change) {
                .upper => true,
                .lower => false,
                .swapcase => class.traits & lower_trait != 0,
                .capitalize => at == span.start,
                .title => !in_word,
            };
            const distance = if (raises) class.to_upper else class.to_lower;
            if (distance == 0 or (change == .swapcase and class.traits & title_trait != 0)) {
                writer.copy(span.part(at, at + character.width));
            } else utf8.encode(writer, character.point +% distance);
            at += character.width;
            in_word = class.traits & cased_traits != 0;
        }
    }
}

pub fn changeCase(
    bytes: []const u8,
    starts: []const i32,
    stops: []const i32,
    is_utf8: bool,
    classes: []const u8,
    details: []const i32,
    change: Case,
    offsets: []i32,
    out: []u8,
) Failure!usize {
    const unicode: Unicode = try .init(classes, details, is_utf8);
    var writer: rows.Writer = try .init(offsets, out);
    const strings: Rows = try .init(bytes, starts, stops, writer.rowCount());
    switch (change) {
        inline else => |known| for (0..starts.len) |row| {
            changeString(try strings.at(row), unicode, known, &writer);
            try writer.endRow(row);
        },
    }
    return writer.size;
}
