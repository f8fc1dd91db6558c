from collections.abc import Callable
from typing import Any

import awkward as ak
import numpy as np
import polars as pl


def timed(function: Callable[..., Any]) -> Callable[..., Callable[[], Any]]:
    return lambda *arrays: lambda: function(*arrays)


def on_series(function: Callable[..., Any]) -> Callable[..., Callable[[], Any]]:
    def prepare(*arrays: ak.Array) -> Callable[[], Any]:
        series = [pl.Series(ak.to_arrow(array, extensionarray=False)) for array in arrays]
        return lambda: function(*series)

    return prepare


def pair_sums(x: ak.Array) -> ak.Array:
    a, b = ak.unzip(ak.combinations(x, 2))
    return a + b


def count_pairs(muons: ak.Array) -> int:
    a, b = ak.unzip(ak.combinations(muons, 2))
    mass = np.sqrt(2 * a.pt * b.pt * (np.cosh(a.eta - b.eta) - np.cos(a.phi - b.phi)))
    return ak.count(mass[(mass > 60) & (mass < 120)])


def mask_and_sum(x: ak.Array) -> ak.Array:
    for _ in range(1000):
        result = ak.sum(x[x > 0.5], axis=-1)
    return result


def operations(cut: float) -> dict[str, Callable[..., Any]]:
    return {
        "sum": lambda x: ak.sum(x, axis=-1),
        "argmax": lambda x: ak.argmax(x, axis=-1),
        "sort": ak.sort,
        "filter": lambda x: ak.to_packed(x[x > cut]),
        "formula": lambda x, y: np.sqrt(x * x + y * y),
    }


HEADLINE = ["sum per list", "argmax per list", "sort per list", "filter by a mask", "sqrt(x*x + y*y)"]
CUTS = {"float32": 0.5, "int64": 500_000, "lists of 1,000": 0.5, "a tenth missing": 0.5}

REFERENCE = {
    name: timed(function)
    for name, function in {
        **dict(zip(HEADLINE, operations(0.5).values(), strict=True)),
        **{
            f"{name}, {label}": function
            for label, cut in CUTS.items()
            for name, function in operations(cut).items()
        },
        "sums of all pairs": pair_sums,
        "mask and sum ten lists, 1,000 times": mask_and_sum,
        "sum over axis 0": lambda x: ak.sum(x, axis=0),
        "pairs, mass, cut and count": count_pairs,
    }.items()
}

# Polars takes seconds to sort a million short lists, so that is left out.
POLARS = {
    "sum per list": on_series(lambda x: x.list.sum()),
    "argmax per list": on_series(lambda x: x.list.arg_max()),
    "filter by a mask": on_series(lambda x: x.list.filter(pl.element() > 0.5)),
    "sqrt(x*x + y*y)": on_series(lambda x, y: (x * x + y * y).list.eval(pl.element().sqrt())),
}
