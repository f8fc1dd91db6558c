//! Polynomials that the compiler derives from power series, so that no coefficient is written down.
const std = @import("std");
const lanes = @import("lanes.zig");

const length = 36;
pub const Terms = [length]f128;

/// `sign^k / (first + k * stride)!`
pub fn overFactorials(comptime first: u32, comptime stride: u32, comptime sign: f128) Terms {
    @setEvalBranchQuota(100_000);
    var terms: Terms = undefined;
    for (&terms, 0..) |*term, k| {
        term.* = if (k % 2 == 1) sign else 1;
        for (1..first + k * stride + 1) |factor| term.* /= @floatFromInt(factor);
    }
    return terms;
}

/// `scale * sign^k / (first + 2k)`, as in the series of the inverse tangents.
pub fn overOdds(comptime first: u32, comptime scale: f128, comptime sign: f128) Terms {
    var terms: Terms = undefined;
    for (&terms, 0..) |*term, k| term.* = scale * (if (k % 2 == 1) sign else 1) / @as(f128, @floatFromInt(first + 2 * k));
    return terms;
}

/// Those of `x^3`, `x^5` and so on in `tan`, or with a sign of -1 in `tanh`, from `t' = 1 ± t^2`.
pub fn tangent(comptime sign: f128) Terms {
    @setEvalBranchQuota(100_000);
    var terms: [length + 1]f128 = @splat(0);
    terms[0] = 1;
    for (1..terms.len) |k| {
        for (0..k) |i| terms[k] += sign * terms[i] * terms[k - 1 - i] / @as(f128, @floatFromInt(2 * k + 1));
    }
    return terms[1..].*;
}

/// Those of `x^3`, `x^5` and so on in `arcsin`.
pub fn arcsine() Terms {
    var terms = overOdds(3, 1, 1);
    var ratio: f128 = 1;
    for (&terms, 0..) |*term, k| {
        ratio *= 1 - 1 / @as(f128, @floatFromInt(2 * k + 2));
        term.* *= ratio;
    }
    return terms;
}

/// Trades the highest terms for lower ones, by Chebyshev's polynomials, while the error allows it.
fn economize(comptime given: Terms, comptime low: f128, comptime high: f128, comptime tolerance: f128) []const f128 {
    @setEvalBranchQuota(100_000);
    const quarter = (high - low) / 4;
    // Each has a leading term of 1, and stays within `2 * quarter^n` of zero.
    var chebyshev: [length]Terms = @splat(@splat(0));
    var bounds: Terms = @splat(2);
    chebyshev[0][0] = 1;
    for (1..length) |n| {
        bounds[n] = bounds[n - 1] * quarter;
        for (0..n) |k| {
            chebyshev[n][k + 1] += chebyshev[n - 1][k];
            chebyshev[n][k] -= (low + high) / 2 * chebyshev[n - 1][k];
            if (n > 1) chebyshev[n][k] -= (if (n == 2) 2 else 1) * quarter * quarter * chebyshev[n - 2][k];
        }
    }
    var terms = given;
    var degree = length - 1;
    var lost: f128 = 0;
    while (lost + @abs(terms[degree]) * bounds[degree] < tolerance) : (degree -= 1) {
        lost += @abs(terms[degree]) * bounds[degree];
        for (0..degree) |k| terms[k] -= terms[degree] * chebyshev[degree][k];
    }
    const kept = terms[0 .. degree + 1].*;
    return &kept;
}

pub const Series = struct {
    terms: Terms,
    /// The range of the argument.
    low: f128 = 0,
    high: f128,
    /// The most that an error in the sum counts, relative to the function's result.
    weight: f128,

    /// The sum at `x`, to a small part of an ulp.
    pub inline fn at(comptime series: Series, x: anytype) @TypeOf(x) {
        const T = std.meta.Child(@TypeOf(x));
        const all = lanes.Of(T).all;
        const terms = comptime economize(series.terms, series.low, series.high, std.math.floatEps(T) / 16.0 / series.weight);
        // The odd and the even terms after the first make two chains, which run side by side.
        var sums: [2]@TypeOf(x) = undefined;
        inline for (1..terms.len) |i| {
            const k = terms.len - i;
            sums[k % 2] = if (i <= 2) all(terms[k]) else lanes.mulAdd(sums[k % 2], x * x, all(terms[k]));
        }
        return lanes.mulAdd(if (terms.len > 2) lanes.mulAdd(sums[0], x, sums[1]) else sums[1], x, all(terms[0]));
    }
};

test "a shortened series keeps its sum" {
    const terms = comptime economize(overFactorials(0, 1, 1), -1, 1, 1e-12);
    try std.testing.expect(terms.len < 14);
    for ([_]f64{ -1, -0.3, 0, 0.8, 1 }) |x| {
        var sum: f128 = 0;
        for (0..terms.len) |i| sum = sum * x + terms[terms.len - 1 - i];
        try std.testing.expectApproxEqAbs(@exp(x), @as(f64, @floatCast(sum)), 1e-12);
    }
}
