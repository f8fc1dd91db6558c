//! The kernels of restructuring and combinatorics.

comptime {
    @import("dispatch.zig").exportArea(@This(), "structure");
}
