//! The kernels of strings and categoricals.

comptime {
    @import("dispatch.zig").exportArea(@This(), "strings");
}
