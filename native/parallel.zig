//! Spreads a loop over threads. Chunks depend on the input alone, so results never depend on how
//! many threads there are. No thread outlives its call, which keeps workers and unloading safe.
const std = @import("std");
const Failure = @import("abi.zig").Failure;

/// Simple values in a chunk. Starting a thread costs about as much as two such chunks do.
pub const chunk_items = 1 << 17;
const max_threads = 16;

/// How many of `count` lists make a chunk, when they hold `items` values in all.
pub fn listsPerChunk(count: usize, items: usize) usize {
    return @max(1, count * chunk_items / @max(1, count + items));
}

/// Calls `work(arguments..., start, stop)` for each chunk of `0..count`.
pub inline fn forChunks(
    count: usize,
    chunk: usize,
    comptime work: anytype,
    arguments: anytype,
) Failure!void {
    // A copy in memory, because a tuple with comptime fields has no address to share.
    var copy: Arguments(work) = undefined;
    inline for (&copy, 0..) |*field, i| field.* = arguments[i];
    const erased = struct {
        fn run(context: *const anyopaque, start: usize, stop: usize) Failure!void {
            const given: *const Arguments(work) = @ptrCast(@alignCast(context));
            return @call(.auto, work, given.* ++ .{ start, stop });
        }
    };
    var job: Job = .{ .count = count, .chunk = chunk, .context = &copy, .work = erased.run };
    return job.run();
}

fn Arguments(comptime work: anytype) type {
    const parameters = @typeInfo(@TypeOf(work)).@"fn".params;
    var types: [parameters.len - 2]type = undefined;
    for (&types, 0..) |*T, i| T.* = parameters[i].type.?;
    return @Tuple(&types);
}

const Job = struct {
    count: usize,
    chunk: usize,
    context: *const anyopaque,
    work: *const fn (*const anyopaque, usize, usize) Failure!void,
    claimed: std.atomic.Value(usize) = .init(0),
    failure: std.atomic.Value(u16) = .init(0),

    fn drain(job: *Job) void {
        while (job.failure.load(.monotonic) == 0) {
            const start = job.claimed.fetchAdd(job.chunk, .monotonic);
            if (start >= job.count) return;
            job.work(job.context, start, @min(job.count, start + job.chunk)) catch |failure| {
                job.failure.store(@intFromError(failure), .monotonic);
            };
        }
    }

    noinline fn run(job: *Job) Failure!void {
        const worth = @min(max_threads, (job.count / job.chunk + 1) / 2);
        const wanted = if (worth < 2) 1 else @min(worth, std.Thread.getCpuCount() catch 1);
        var threads: [max_threads]std.Thread = undefined;
        var started: usize = 0;
        while (started + 1 < wanted) : (started += 1) {
            threads[started] = std.Thread.spawn(.{ .stack_size = 1 << 21 }, drain, .{job}) catch break;
        }
        job.drain();
        for (threads[0..started]) |thread| thread.join();
        const failure = job.failure.load(.monotonic);
        if (failure != 0) return @errorCast(@errorFromInt(failure));
    }
};

fn mark(seen: []u8, start: usize, stop: usize) Failure!void {
    if (stop > seen.len) return error.BadIndex;
    for (seen[start..stop]) |*count| count.* += 1;
}

test "every item is visited once" {
    var seen: [1001]u8 = @splat(0);
    try forChunks(seen.len, 10, mark, .{&seen});
    try std.testing.expect(std.mem.allEqual(u8, &seen, 1));
}

test "a failure in any chunk is reported" {
    var seen: [1000]u8 = @splat(0);
    try std.testing.expectError(error.BadIndex, forChunks(1001, 10, mark, .{&seen}));
}
