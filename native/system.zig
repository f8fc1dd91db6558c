//! What the library asks of the CPU and of the operating system.
const std = @import("std");
const builtin = @import("builtin");

const Registers = struct { a: u32, b: u32, c: u32 };

fn cpuid(leaf: u32) Registers {
    var a: u32 = undefined;
    var b: u32 = undefined;
    var c: u32 = undefined;
    var d: u32 = undefined;
    asm volatile ("cpuid"
        : [a] "={eax}" (a),
          [b] "={ebx}" (b),
          [c] "={ecx}" (c),
          [d] "={edx}" (d),
        : [leaf] "{eax}" (leaf),
          [subleaf] "{ecx}" (@as(u32, 0)),
    );
    return .{ .a = a, .b = b, .c = c };
}

fn hasBits(register: u32, comptime bits: []const u5) bool {
    inline for (bits) |bit| if (register >> bit & 1 == 0) return false;
    return true;
}

/// Whether the CPU has all of x86-64-v3, and the system saves its registers.
pub fn hasAvx2() bool {
    if (builtin.cpu.arch != .x86_64) return false;
    // FMA, MOVBE, OSXSAVE, AVX and F16C; BMI1, AVX2 and BMI2; LZCNT.
    if (cpuid(0).a < 7 or !hasBits(cpuid(1).c, &.{ 12, 22, 27, 28, 29 })) return false;
    if (!hasBits(cpuid(7).b, &.{ 3, 5, 8 }) or !hasBits(cpuid(0x80000001).c, &.{5})) return false;
    const saved = asm volatile ("xgetbv"
        : [saved] "={eax}" (-> u32),
        : [register] "{ecx}" (@as(u32, 0)),
        : .{ .edx = true });
    return hasBits(saved, &.{ 1, 2 });
}

/// Advice only: where it is refused, or on another system, the memory is merely slower to touch.
pub fn useHugePages(memory: []u8) void {
    if (builtin.os.tag != .linux) return;
    const page = std.heap.pageSize();
    const start = std.mem.alignForward(usize, @intFromPtr(memory.ptr), page);
    const stop = std.mem.alignBackward(usize, @intFromPtr(memory.ptr) + memory.len, page);
    if (stop <= start) return;
    _ = std.os.linux.madvise(@ptrFromInt(start), stop - start, std.os.linux.MADV.HUGEPAGE);
}
