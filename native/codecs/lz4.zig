//! The LZ4 block format.
const std = @import("std");
const abi = @import("../abi.zig");
const matches = @import("matches.zig");
const Failure = abi.Failure;

/// Writes the part of a length that its four bits of the token cannot hold.
inline fn writeExcess(length: usize, out: []u8, to: usize) usize {
    if (length < 15) return to;
    const full = (length - 15) / 255;
    @memset(out[to..][0..full], 255);
    out[to + full] = @intCast((length - 15) % 255);
    return to + full + 1;
}

pub fn compressLz4(input: []const u8, attempts: usize, out: []u8) Failure!usize {
    try matches.checkRoom(input, out);
    var matcher: matches.Matcher = undefined;
    matcher.init(input);
    var from: usize = 0;
    var to: usize = 0;
    while (true) {
        const found = if (attempts > 1) matcher.longest(from, attempts) else matcher.first(from);
        const literals = (if (found) |match| match.start else input.len) - from;
        const length = if (found) |match| match.stop - match.start - 4 else 0;
        out[to] = @as(u8, @min(literals, 15)) << 4 | @min(length, 15);
        to = writeExcess(literals, out, to + 1);
        try matches.copyLiterals(input, from, literals, out, to);
        to += literals;
        const match = found orelse return to;
        std.mem.writeInt(u16, out[to..][0..2], @intCast(match.distance), .little);
        to = writeExcess(length, out, to + 2);
        from = match.stop;
    }
}

inline fn readLength(nibble: u8, input: []const u8, at: *usize) Failure!usize {
    var length: usize = nibble;
    var more = nibble == 15;
    while (more) : (at.* += 1) {
        if (at.* >= input.len) return error.Malformed;
        length += input[at.*];
        more = input[at.*] == 255;
    }
    return length;
}

pub fn decompressLz4(input: []const u8, start: usize, out: []u8) Failure!usize {
    try abi.need(start <= out.len);
    var at: usize = 0;
    var to = start;
    while (at < input.len) {
        const token = input[at];
        at += 1;
        const literals = try readLength(token >> 4, input, &at);
        try matches.copyLiterals(input, at, literals, out, to);
        at += literals;
        to += literals;
        if (at == input.len) return to;
        if (at + 2 > input.len) break;
        const distance = matches.load(u16, input, at);
        at += 2;
        const length = 4 + try readLength(token & 15, input, &at);
        try matches.copyMatch(out, to, distance, length);
        to += length;
    }
    return error.Malformed;
}
