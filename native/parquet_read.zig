//! The kernels of reading Parquet.

comptime {
    @import("dispatch.zig").exportArea(@This(), "parquet_read");
}
