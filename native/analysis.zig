//! The kernels of scans, grouping, joins and histograms.

comptime {
    @import("dispatch.zig").exportArea(@This(), "analysis");
}
