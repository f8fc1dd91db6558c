//! Runs a program of elementwise instructions a block at a time, in registers that stay in the cache.
const std = @import("std");
const abi = @import("../abi.zig");
const cast = @import("cast.zig");
const floats = @import("floats.zig");
const integers = @import("integers.zig");
const parallel = @import("../parallel.zig");
const simd = @import("simd.zig");
const Dtype = abi.Dtype;
const Failure = abi.Failure;
const Op = @import("opcodes.zig").Op;
const allocator = std.heap.c_allocator;
const lanes = simd.lanes;

const block = 512;
const Register = struct { bytes: [16 * block]u8 align(64) };

const Instruction = extern struct { op: i32, dtype: i32, target: i32, operands: [3]i32 };

/// One instruction over `count` values, a multiple of the vector's width.
const Loop = *const fn (out: [*]u8, a: [*]const u8, b: [*]const u8, c: [*]const u8, count: usize) Failure!void;

const Step = struct { loop: Loop, target: usize, operands: [3]usize };

inline fn vectors(comptime T: type, bytes: [*]const u8) [*]align(1) [lanes]T {
    return @ptrCast(@constCast(bytes));
}

fn mapLoop(comptime op: Op, comptime from: Dtype, comptime to: Dtype) Loop {
    const T = from.Type();
    return struct {
        fn loop(out: [*]u8, a: [*]const u8, b: [*]const u8, _: [*]const u8, count: usize) Failure!void {
            for (0..count / lanes) |i| {
                const x: simd.Vector(T) = vectors(T, a)[i];
                const y: simd.Vector(T) = if (op == .cast) x else vectors(T, b)[i];
                const zero = simd.splat(T, 0);
                const result: simd.Vector(to.Type()) = switch (op) {
                    .cast => cast.apply(from, to, x),
                    .not => @intFromBool(x == zero),
                    .@"and" => @intFromBool((x != zero) & (y != zero)),
                    .@"or" => @intFromBool(x | y != zero),
                    .xor => @intFromBool((x != zero) != (y != zero)),
                    .equal => @intFromBool(x == y),
                    .not_equal => @intFromBool(x != y),
                    .less => @intFromBool(x < y),
                    .less_equal => @intFromBool(x <= y),
                    else => if (@typeInfo(T) == .float) floats.apply(op, T, x, y) else try integers.apply(op, T, x, y),
                };
                vectors(to.Type(), out)[i] = result;
            }
        }
    }.loop;
}

fn selectLoop(comptime T: type) Loop {
    return struct {
        fn loop(out: [*]u8, a: [*]const u8, b: [*]const u8, c: [*]const u8, count: usize) Failure!void {
            for (0..count / lanes) |i| {
                const is_true = @as(simd.Vector(u8), vectors(u8, a)[i]) != simd.splat(u8, 0);
                vectors(T, out)[i] = @select(T, is_true, vectors(T, b)[i], vectors(T, c)[i]);
            }
        }
    }.loop;
}

/// The first operand is not a block but the `Column` to take from.
fn takeLoop(comptime size: usize) Loop {
    return struct {
        fn loop(out: [*]u8, a: [*]const u8, b: [*]const u8, _: [*]const u8, count: usize) Failure!void {
            const table = try @as(*const abi.Column, @ptrCast(@alignCast(a))).as([size]u8);
            const index: [*]align(1) const u32 = @ptrCast(b);
            const limit: usize = @min(table.len, abi.max_index);
            for (@as([*][size]u8, @ptrCast(out))[0..count], index) |*value, at| {
                if (at >= limit) return error.BadIndex;
                value.* = table[at];
            }
        }
    }.loop;
}

fn partsLoop(comptime op: Op, comptime T: type) Loop {
    return struct {
        fn loop(out: [*]u8, a: [*]const u8, b: [*]const u8, _: [*]const u8, count: usize) Failure!void {
            const Pairs = [*]align(1) [2 * lanes]T;
            for (0..count / lanes) |i| if (op == .complex) {
                @as(Pairs, @ptrCast(out))[i] = std.simd.interlace([2]simd.Vector(T){ vectors(T, a)[i], vectors(T, b)[i] });
            } else {
                const pairs: @Vector(2 * lanes, T) = @as(Pairs, @ptrCast(@constCast(a)))[i];
                vectors(T, out)[i] = std.simd.deinterlace(2, pairs)[@intFromBool(op == .imag)];
            };
        }
    }.loop;
}

fn castLoop(from: Dtype, to: Dtype) ?Loop {
    @setEvalBranchQuota(100_000);
    return switch (from) {
        .complex64, .complex128 => null,
        inline else => |source| switch (to) {
            .complex64, .complex128 => null,
            inline else => |target| mapLoop(.cast, source, target),
        },
    };
}

fn arithmeticLoop(comptime op: Op, from: Dtype, to: Dtype) ?Loop {
    if (comptime op.within(.not, .xor)) return if (from == .bool and to == .bool) mapLoop(op, .bool, .bool) else null;
    const compares = comptime op.within(.equal, .less_equal);
    if (to != if (compares) .bool else from) return null;
    switch (from) {
        inline .int64, .uint64, .float32, .float64 => |dtype| {
            const family = if (@typeInfo(dtype.Type()) == .float) floats else integers;
            if (comptime !compares and !family.supports(op)) return null;
            return mapLoop(op, dtype, if (compares) .bool else dtype);
        },
        else => return null,
    }
}

/// The loop for these dtypes. Finding one proves that the instruction stays inside its slots.
fn loopFor(op: Op, to: Dtype, a: Dtype, b: Dtype, c: Dtype) ?Loop {
    @setEvalBranchQuota(100_000);
    switch (op) {
        .cast => return castLoop(a, to),
        .take => return if (a != to or b != .int32) null else switch (to.size()) {
            inline 1, 2, 4, 8, 16 => |size| takeLoop(size),
            else => null,
        },
        .select => return if (a != .bool or b != to or c != to) null else switch (to.size()) {
            inline 1, 2, 4, 8 => |size| selectLoop(std.meta.Int(.unsigned, 8 * size)),
            else => null,
        },
        inline .real, .imag, .complex => |known| {
            const whole, const part = if (known == .complex) .{ to, a } else .{ a, to };
            if (a != b) return null;
            if (whole == .complex64 and part == .float32) return partsLoop(known, f32);
            return if (whole == .complex128 and part == .float64) partsLoop(known, f64) else null;
        },
        inline else => |known| return if (a == b) arithmeticLoop(known, a, to) else null,
    }
}

const Input = struct { column: abi.Column, is_table: bool = false };

const Program = struct {
    steps: []const Step,
    inputs: []Input,
    slot_count: usize,
    out: abi.Column,

    fn chunk(program: *const Program, first: usize, last: usize) Failure!void {
        var stack = std.heap.stackFallback(8 * @sizeOf(Register), allocator);
        const memory = stack.get();
        const registers = try memory.alloc(Register, program.slot_count);
        defer memory.free(registers);
        const slots = try memory.alloc([*]u8, program.slot_count);
        defer memory.free(slots);
        for (slots, registers) |*slot, *register| slot.* = &register.bytes;

        const length = program.out.len();
        var start = first;
        while (start < last) : (start += block) {
            const count: usize = @min(block, last - start);
            // Loops take whole vectors, so a ragged last block is copied into registers.
            const padded = std.mem.alignForward(usize, count, lanes);
            for (program.inputs, 0..) |*given, i| {
                const input = given.column;
                const size = input.dtype.size();
                const register = registers[i].bytes[0 .. padded * size];
                if (given.is_table) {
                    slots[i] = @ptrCast(&given.column);
                } else if (input.bytes.len != length * size) {
                    if (start == first) repeat(input.bytes[0..size], register);
                } else if (padded == count) {
                    slots[i] = input.bytes[start * size ..].ptr;
                } else {
                    slots[i] = register.ptr;
                    @memcpy(register[0 .. count * size], input.bytes[start * size ..][0 .. count * size]);
                    // Padding repeats a real row, so it cannot fail where no real row does.
                    repeat(register[(count - 1) * size ..][0..size], register[count * size ..]);
                }
            }
            const size = program.out.dtype.size();
            const out = program.out.bytes[start * size ..][0 .. count * size];
            for (program.steps, 1..) |step, number| {
                const is_last = number == program.steps.len;
                const target = if (is_last and padded == count) out.ptr else slots[step.target];
                const a, const b, const c = step.operands;
                try step.loop(target, slots[a], slots[b], slots[c], padded);
                if (is_last and padded != count) @memcpy(out, target[0..out.len]);
            }
        }
    }
};

fn repeat(value: []const u8, out: []u8) void {
    if (out.len == 0) return;
    @memcpy(out[0..value.len], value);
    var filled = value.len;
    while (filled < out.len) : (filled *= 2) {
        const more = @min(filled, out.len - filled);
        @memcpy(out[filled..][0..more], out[0..more]);
    }
}

pub fn evaluate(words: []const i32, inputs: abi.Columns, out: abi.Column) Failure!void {
    try abi.need(words.len > 0 and words.len % 6 == 0);
    const instructions: []const Instruction = @ptrCast(words);
    var stack = std.heap.stackFallback(4096, allocator);
    const memory = stack.get();
    const columns = try memory.alloc(Input, inputs.slots.len);
    defer memory.free(columns);
    const steps = try memory.alloc(Step, instructions.len);
    defer memory.free(steps);
    const dtypes = try memory.alloc(?Dtype, columns.len + steps.len);
    defer memory.free(dtypes);

    @memset(dtypes, null);
    for (columns, 0..) |*input, i| input.* = .{ .column = try inputs.at(i) };
    for (instructions) |instruction| if (instruction.op == @intFromEnum(Op.take)) {
        try abi.need(instruction.operands[0] >= 0 and instruction.operands[0] < columns.len);
        columns[@intCast(instruction.operands[0])].is_table = true;
    };
    for (columns, dtypes[0..columns.len]) |input, *dtype| {
        const column = input.column;
        try abi.need(input.is_table or column.bytes.len == out.len() * column.dtype.size() or column.len() == 1);
        dtype.* = column.dtype;
    }
    var slot_count = columns.len;
    for (instructions, steps) |instruction, *step| {
        var operands: [3]Dtype = undefined;
        for (instruction.operands, &operands, &step.operands, 0..) |slot, *dtype, *operand, position| {
            try abi.need(slot >= 0 and slot < dtypes.len);
            operand.* = @intCast(slot);
            const is_table = slot < columns.len and columns[operand.*].is_table;
            try abi.need(is_table == (position == 0 and instruction.op == @intFromEnum(Op.take)));
            dtype.* = dtypes[operand.*] orelse return error.BadBuffer;
        }
        try abi.need(instruction.target >= columns.len and instruction.target < dtypes.len);
        const op = std.enums.fromInt(Op, instruction.op) orelse return error.Unsupported;
        const dtype = std.enums.fromInt(Dtype, instruction.dtype) orelse return error.Unsupported;
        step.loop = loopFor(op, dtype, operands[0], operands[1], operands[2]) orelse return error.Unsupported;
        step.target = @intCast(instruction.target);
        dtypes[step.target] = dtype;
        slot_count = @max(slot_count, step.target + 1);
    }
    if (dtypes[steps[steps.len - 1].target] != out.dtype) return error.Unsupported;

    const program: Program = .{ .steps = steps, .inputs = columns, .slot_count = slot_count, .out = out };
    // A chunk that spans a huge page keeps two threads from waiting on the same page fault.
    try parallel.forChunks(out.len(), 1 << 16, Program.chunk, .{&program});
}
