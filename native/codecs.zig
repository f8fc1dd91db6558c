//! The kernels of compression.

comptime {
    @import("dispatch.zig").exportArea(@This(), "codecs");
}
