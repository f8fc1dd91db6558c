//! The kernels of Arrow.
const decimals = @import("arrow/decimals.zig");

pub const decimalsToFloats = decimals.decimalsToFloats;
pub const decimalsToText = decimals.decimalsToText;

comptime {
    @import("dispatch.zig").exportArea(@This(), "arrow");
}
