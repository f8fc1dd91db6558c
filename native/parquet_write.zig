//! The kernels that turn buffers into Parquet pages.
const levels = @import("parquet_write/levels.zig");
const values = @import("parquet_write/values.zig");

pub const cutPage = levels.cutPage;
pub const encodeByteArrays = values.encodeByteArrays;
pub const encodeByteStreams = values.encodeByteStreams;
pub const encodeInt96 = values.encodeInt96;
pub const encodeRuns = @import("parquet_write/runs.zig").encodeRuns;
pub const findStringBounds = values.findStringBounds;
pub const shredLists = levels.shredLists;
pub const shredOptions = levels.shredOptions;

pub const std_options = @import("parallel.zig").std_options;

comptime {
    @import("dispatch.zig").exportArea(@This(), "parquet_write");
}
