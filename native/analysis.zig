//! The kernels of scans, grouping, joins and histograms.

pub const fillBins = @import("analysis/bins.zig").fillBins;

comptime {
    @import("dispatch.zig").exportArea(@This(), "analysis");
}
