//! Spreads a loop over threads. Chunks depend on the input alone, so results never depend on how
//! many threads there are. No thread outlives its call, which keeps workers and unloading safe.
const std = @import("std");
const Failure = @import("abi.zig").Failure;

/// Each root file must declare these. By default every object file reserves a stack for signals in
/// thread-local memory, and clearing those takes a new thread longer than most of its work does.
pub const std_options: std.Options = .{ .signal_stack_size = null };

/// Simple values in a chunk. Starting a thread costs about as much as two such chunks do.
pub const chunk_items = 1 << 17;
const max_threads = 16;

/// How many of `count` lists make a chunk, when they hold `items` values in all.
pub fn listsPerChunk(count: usize, items: usize) usize {
    return @max(1, count * chunk_items / @max(1, count + items));
}

/// Calls `work(arguments..., start, stop)` for each chunk of `0..count`. Each thread starts in a
/// region of its own: two that first touch one huge page together would both have to clear it.
pub inline fn forChunks(count: usize, chunk: usize, comptime work: anytype, arguments: anytype) Failure!void {
    return spread(count, chunk, .apart, work, arguments);
}

/// The same, but the chunks are started in their order, and each is worth a thread.
pub inline fn forTasks(count: usize, chunk: usize, comptime work: anytype, arguments: anytype) Failure!void {
    return spread(count, chunk, .in_order, work, arguments);
}

const Order = enum { apart, in_order };

inline fn spread(count: usize, chunk: usize, order: Order, comptime work: anytype, arguments: anytype) Failure!void {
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
    return job.run(order);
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
    regions: []Region = &.{},
    failure: std.atomic.Value(u16) = .init(0),

    /// The chunks that are yet to be claimed, by number.
    const Region = struct { next: std.atomic.Value(usize), stop: usize };

    /// Works through one region, and then helps in the others.
    fn drain(job: *Job, own: usize) void {
        for (0..job.regions.len) |i| {
            const region = &job.regions[(own + i) % job.regions.len];
            while (job.failure.load(.monotonic) == 0) {
                const number = region.next.fetchAdd(1, .monotonic);
                if (number >= region.stop) break;
                const start = number * job.chunk;
                job.work(job.context, start, @min(job.count, start + job.chunk)) catch |failure| {
                    job.failure.store(@intFromError(failure), .monotonic);
                };
            }
        }
    }

    noinline fn run(job: *Job, order: Order) Failure!void {
        if (job.count == 0) return;
        if (job.count <= job.chunk) return job.work(job.context, 0, job.count);
        const chunks = (job.count - 1) / job.chunk + 1;
        const worth = @min(max_threads, if (order == .in_order) chunks else (job.count / job.chunk + 1) / 2);
        const wanted = if (worth < 2) 1 else @min(worth, std.Thread.getCpuCount() catch 1);
        var regions: [max_threads]Region = undefined;
        job.regions = regions[0..if (order == .in_order) 1 else wanted];
        for (job.regions, 0..) |*region, i| {
            region.* = .{ .next = .init(i * chunks / job.regions.len), .stop = (i + 1) * chunks / job.regions.len };
        }
        var threads: [max_threads]std.Thread = undefined;
        var started: usize = 0;
        while (started + 1 < wanted) : (started += 1) {
            threads[started] = std.Thread.spawn(.{ .stack_size = 1 << 21 }, drain, .{ job, started + 1 }) catch break;
        }
        job.drain(0);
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
    try forTasks(seen.len, 7, mark, .{&seen});
    try std.testing.expect(std.mem.allEqual(u8, &seen, 2));
}

test "a failure in any chunk is reported" {
    var seen: [1000]u8 = @splat(0);
    try std.testing.expectError(error.BadIndex, forChunks(1001, 10, mark, .{&seen}));
}
