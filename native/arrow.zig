//! The kernels of Arrow.
const decimals = @import("arrow/decimals.zig");
const positions = @import("arrow/positions.zig");

pub const decimalsToFloats = decimals.decimalsToFloats;
pub const decimalsToText = decimals.decimalsToText;
pub const expandRuns = positions.expandRuns;
pub const listViewBounds = positions.listViewBounds;
pub const rebaseOffsets = positions.rebaseOffsets;
pub const shiftPositions = positions.shiftPositions;
pub const unionRows = positions.unionRows;
pub const viewBounds = positions.viewBounds;

pub const std_options = @import("parallel.zig").std_options;

comptime {
    @import("dispatch.zig").exportArea(@This(), "arrow");
}
