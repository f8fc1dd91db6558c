//! The kernels of writing Parquet.

comptime {
    @import("dispatch.zig").exportArea(@This(), "parquet_write");
}
