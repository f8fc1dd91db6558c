//! The kernels of JSON.

comptime {
    @import("dispatch.zig").exportArea(@This(), "json");
}
