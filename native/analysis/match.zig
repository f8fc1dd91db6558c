//! Finding equal keys by hashing. A key is named by the first row of its list that has it, so no
//! result depends on the seed, whose one purpose is that nobody can prepare keys that collide.
const std = @import("std");
const abi = @import("../abi.zig");
const lists = @import("../core/lists.zig");
const parallel = @import("../parallel.zig");
const simd = @import("../core/simd.zig");
const string_keys = @import("../core/string_keys.zig");
const system = @import("../system.zig");
const Strings = @import("../core/text.zig").Strings;
const Failure = abi.Failure;
const Range = lists.Range;
const allocator = std.heap.c_allocator;

/// Keys that are their own words.
const Words = struct {
    words: []const i64,

    inline fn word(keys: Words, row: usize) Failure!u64 {
        return @bitCast(keys.words[row]);
    }

    inline fn confirm(_: Words, _: usize, _: Words, _: usize, _: u64) Failure!bool {
        return true;
    }
};

/// A string of up to seven bytes is its own word. A longer one has a hash, with the top bit set.
const Texts = struct {
    strings: Strings,
    hasher: string_keys.Hasher,

    inline fn word(keys: Texts, row: usize) Failure!u64 {
        const key = try keys.strings.key(row);
        // Fetching entries keeps the CPU from reading ahead here by itself.
        @prefetch(key.rest.ptr + 1024, .{});
        if (key.len > 7) return keys.hasher.hash(key) | 1 << 63;
        const head: [8]u8 = simd.load(8, u8, key.rest, 0);
        const kept = (@as(u64, 1) << @intCast(8 * key.len)) - 1;
        return (std.mem.readInt(u64, &head, .little) & kept) | key.len << 56;
    }

    inline fn confirm(keys: Texts, row: usize, others: Texts, other: usize, common: u64) Failure!bool {
        return common >> 63 == 0 or (try keys.strings.key(row)).equals(try others.strings.key(other));
    }
};

/// Open addressing. It starts small and grows, so that few distinct keys stay in the cache.
const Table = struct {
    const Entry = extern struct { word: u64 align(4), row: i32 };
    const empty: Entry = .{ .word = std.math.maxInt(u64), .row = -1 };

    memory: []Entry = &.{},
    entries: []Entry = &.{},
    shift: u6 = 0,
    seed: u64,

    fn clear(table: *Table, size: usize) Failure!void {
        if (size > table.memory.len) {
            table.free();
            table.memory = try allocator.alloc(Entry, size);
            if (size >= 1 << 18) system.useHugePages(std.mem.sliceAsBytes(table.memory));
        }
        table.entries = table.memory[0..size];
        table.shift = @intCast(64 - @ctz(size));
        @memset(table.entries, empty);
    }

    fn free(table: *Table) void {
        allocator.free(table.memory);
        table.memory = &.{};
    }

    /// A sparse table mispredicts fewer branches, and a dense one misses the cache less.
    fn room(table: Table) usize {
        return table.entries.len / @as(usize, if (table.entries.len <= 1 << 17) 8 else 2);
    }

    noinline fn grow(table: *Table, rows: usize) Failure!void {
        var old = table.*;
        defer old.free();
        table.memory = &.{};
        const enough = std.math.ceilPowerOfTwoAssert(usize, @max(2 * rows, @min(8 * rows, 1 << 18)));
        try table.clear(std.math.clamp(enough, 2 * old.entries.len, 4 * old.entries.len));
        for (old.entries) |entry| {
            if (entry.row < 0) continue;
            var slot = table.home(entry.word);
            while (table.entries[slot].row >= 0) slot = table.after(slot);
            table.entries[slot] = entry;
        }
    }

    inline fn home(table: Table, word: u64) usize {
        return (string_keys.mix(word ^ table.seed, 0x9e3779b97f4a7c15) *% 0xd6e8feb86659fd93) >> table.shift;
    }

    inline fn after(table: Table, slot: usize) usize {
        return (slot + 1) & (table.entries.len - 1);
    }
};

/// Rows whose entries are fetched from memory together, before any of them is looked at.
const batch = 32;
/// Rows that a thread takes at a time.
const stretch = parallel.chunk_items / 4;

fn Matcher(comptime Keys: type) type {
    return struct {
        const Self = @This();

        keys: Keys,
        offsets: []const i32,
        probes: Keys,
        probe_offsets: []const i32,
        seed: u64,
        firsts: []i32,
        matches: []i32,

        /// The entry that has the key of `others[other]`, or the empty one where it belongs.
        inline fn find(keys: Keys, table: Table, others: Keys, other: usize, word: u64) Failure!*Table.Entry {
            var slot = table.home(word);
            while (true) : (slot = table.after(slot)) {
                const entry = &table.entries[slot];
                if (entry.row < 0) return entry;
                if (entry.word == word and try keys.confirm(@intCast(entry.row), others, other, word)) return entry;
            }
        }

        inline fn fetch(table: Table, keys: Keys, start: usize, words: []u64) Failure!void {
            for (words, start..) |*word, row| {
                word.* = try keys.word(row);
                @prefetch(&table.entries[table.home(word.*)], .{});
            }
        }

        /// Adds `rows` of a list of `length` to a table that has `known` keys. Returns how many it has then.
        fn insert(self: Self, growing: *Table, rows: Range, length: usize, known: usize) Failure!usize {
            var count = known;
            var buffer: [batch]u64 = undefined;
            var start = rows.start;
            while (start < rows.stop()) : (start += batch) {
                const words = buffer[0..@min(batch, rows.stop() - start)];
                if (count + words.len > growing.room()) try growing.grow(length);
                const table = growing.*;
                try fetch(table, self.keys, start, words);
                for (words, start..) |word, row| {
                    const entry = try find(self.keys, table, self.keys, row, word);
                    if (entry.row < 0) {
                        entry.* = .{ .word = word, .row = @intCast(row) };
                        count += 1;
                    }
                    self.firsts[row] = entry.row;
                }
            }
            return count;
        }

        /// Adds a whole list. While few keys are new, every core looks up the coming rows, and only
        /// those that were not found are added, in their order.
        fn build(self: Self, table: *Table, list: Range) Failure!usize {
            try table.clear(std.math.ceilPowerOfTwoAssert(usize, std.math.clamp(8 * list.len, 8, 1 << 13)));
            var count: usize = 0;
            var is_settled = false;
            var done: usize = 0;
            while (done < list.len) {
                const rows: Range = .{ .start = list.start + done, .len = @min(list.len - done, if (is_settled) 3 * done else stretch) };
                const before = count;
                if (is_settled) {
                    try self.lookUp(table.*, self.keys, rows, self.firsts);
                    var at = rows.start;
                    while (std.mem.findScalarPos(i32, self.firsts[0..rows.stop()], at, -1)) |row| : (at = row + 1) {
                        count = try self.insert(table, .{ .start = row, .len = 1 }, list.len, count);
                    }
                } else count = try self.insert(table, rows, list.len, count);
                is_settled = self.offsets.len == 2 and 16 * (count - before) < rows.len;
                done += rows.len;
            }
            return count;
        }

        fn lookUp(self: Self, table: Table, probes: Keys, rows: Range, out: []i32) Failure!void {
            // Many lists are spread over the threads already.
            const size: usize = if (self.offsets.len == 2) stretch else abi.max_index;
            try parallel.forChunks(rows.len, size, lookUpChunk, .{ self.keys, table, probes, rows.start, out });
        }

        fn lookUpChunk(keys: Keys, table: Table, probes: Keys, base: usize, out: []i32, first: usize, last: usize) Failure!void {
            var buffer: [batch]u64 = undefined;
            var start = base + first;
            while (start < base + last) : (start += batch) {
                const words = buffer[0..@min(batch, base + last - start)];
                try fetch(table, probes, start, words);
                for (words, start..) |word, row| out[row] = (try find(keys, table, probes, row, word)).row;
            }
        }

        /// A list that fits in one vector needs no table.
        inline fn compare(self: Self, comptime width: usize, range: Range, probes: Range) usize {
            const Bits = std.meta.Int(.unsigned, width);
            const keys = simd.load(width, i64, self.keys.words, range.start);
            const present: Bits = @bitCast(simd.firstLanes(width, i64, range.len));
            var count: usize = 0;
            for (@as([width]i64, keys)[0..range.len], range.of(self.firsts), 0..) |word, *first, lane| {
                const earliest = @ctz(@as(Bits, @bitCast(keys == @as(@Vector(width, i64), @splat(word)))));
                first.* = @intCast(range.start + earliest);
                count += @intFromBool(earliest == lane);
            }
            for (probes.of(self.probes.words), probes.of(self.matches)) |word, *match| {
                const equal = present & @as(Bits, @bitCast(keys == @as(@Vector(width, i64), @splat(word))));
                match.* = if (equal == 0) -1 else @intCast(range.start + @ctz(equal));
            }
            return count;
        }

        fn chunk(self: Self, total: *std.atomic.Value(usize), first: usize, last: usize) Failure!void {
            var table: Table = .{ .seed = self.seed };
            defer table.free();
            var count: usize = 0;
            for (first..last) |list| {
                const range = try lists.rangeOf(self.offsets[list], self.offsets[list + 1], self.firsts.len);
                const probes = try lists.rangeOf(self.probe_offsets[list], self.probe_offsets[list + 1], self.matches.len);
                if (Keys == Words and range.len <= 16 and probes.len < parallel.chunk_items) {
                    count += if (range.len <= 8) self.compare(8, range, probes) else self.compare(16, range, probes);
                    continue;
                }
                count += try self.build(&table, range);
                try self.lookUp(table, self.probes, probes, self.matches);
            }
            _ = total.fetchAdd(count, .monotonic);
        }

        fn run(self: Self) Failure!usize {
            try abi.need(self.offsets.len > 0 and self.probe_offsets.len == self.offsets.len);
            const count = self.offsets.len - 1;
            var total: std.atomic.Value(usize) = .init(0);
            const size = parallel.listsPerChunk(count, 4 * (self.firsts.len + self.matches.len));
            try parallel.forChunks(count, size, chunk, .{ self, &total });
            return total.raw;
        }
    };
}

pub fn matchWords(
    keys: []const i64,
    offsets: []const i32,
    probes: []const i64,
    probe_offsets: []const i32,
    seed: u32,
    firsts: []i32,
    matches: []i32,
) Failure!usize {
    try abi.need(keys.len == firsts.len and probes.len == matches.len);
    return Matcher(Words).run(.{
        .keys = .{ .words = keys },
        .offsets = offsets,
        .probes = .{ .words = probes },
        .probe_offsets = probe_offsets,
        .seed = std.hash.int(@as(u64, seed)),
        .firsts = firsts,
        .matches = matches,
    });
}

pub fn matchStrings(
    bytes: []const u8,
    starts: []const i32,
    stops: []const i32,
    offsets: []const i32,
    probe_bytes: []const u8,
    probe_starts: []const i32,
    probe_stops: []const i32,
    probe_offsets: []const i32,
    seed: u32,
    firsts: []i32,
    matches: []i32,
) Failure!usize {
    try abi.need(starts.len == firsts.len and stops.len == firsts.len);
    try abi.need(probe_starts.len == matches.len and probe_stops.len == matches.len);
    return Matcher(Texts).run(.{
        .keys = .{ .strings = .{ .bytes = bytes, .starts = starts, .stops = stops }, .hasher = .init(seed) },
        .offsets = offsets,
        .probes = .{ .strings = .{ .bytes = probe_bytes, .starts = probe_starts, .stops = probe_stops }, .hasher = .init(seed) },
        .probe_offsets = probe_offsets,
        .seed = std.hash.int(@as(u64, seed)),
        .firsts = firsts,
        .matches = matches,
    });
}
