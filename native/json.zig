//! The kernels of JSON.
const parse = @import("json/parse.zig");

pub const collectJson = parse.collectJson;
pub const describeJson = parse.describeJson;
pub const parseJson = parse.parseJson;
pub const printJson = @import("json/print.zig").printJson;
pub const releaseJson = parse.releaseJson;

pub const std_options = @import("parallel.zig").std_options;

comptime {
    @import("dispatch.zig").exportArea(@This(), "json");
}
