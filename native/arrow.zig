//! The kernels of Arrow.

comptime {
    @import("dispatch.zig").exportArea(@This(), "arrow");
}
