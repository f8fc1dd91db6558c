//! The kernels of JSON.
const parse = @import("json/parse.zig");

pub const collectJson = parse.collectJson;
pub const describeJson = parse.describeJson;
pub const parseJson = parse.parseJson;
pub const releaseJson = parse.releaseJson;

comptime {
    @import("dispatch.zig").exportArea(@This(), "json");
}

test {
    _ = @import("json/decimal.zig");
}
