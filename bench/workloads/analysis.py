"""Awkward Array has few of these operations. Where its users turn to NumPy, that is the reference."""

from collections.abc import Callable
from typing import Any

import awkward as ak
import numpy as np
import polars as pl


def converting(
    convert: Callable[[ak.Array], Any], functions: dict[str, Callable[..., Any]]
) -> dict[str, Any]:
    def preparer(function: Callable[..., Any]) -> Callable[..., Callable[[], Any]]:
        def prepare(*arrays: ak.Array) -> Callable[[], Any]:
            inputs = [convert(array) for array in arrays]
            return lambda: function(*inputs)

        return prepare

    return {name: preparer(function) for name, function in functions.items()}


def to_polars(array: ak.Array) -> pl.Series | pl.DataFrame:
    series = pl.Series("value", ak.to_arrow(array, extensionarray=False))
    return series.struct.unnest() if array.fields else series


def value_counts(ids: np.ndarray) -> ak.Array:
    value, count = np.unique(ids, return_counts=True)
    return ak.zip({"value": value, "count": count})


def group_by(items: pl.Series, keys: pl.Series) -> pl.DataFrame:
    return (
        pl.DataFrame({"key": keys, "items": items})
        .group_by("key", maintain_order=True)
        .agg("items")
    )


def join(left: pl.DataFrame, right: pl.DataFrame) -> pl.DataFrame:
    return left.join(right, on="id", maintain_order="left")


REFERENCE = converting(
    lambda array: array.to_numpy() if array.ndim == 1 else array,
    {
        "diff per list": lambda x: x[:, 1:] - x[:, :-1],
        "valueCounts": value_counts,
        "quantile of all values": lambda x: np.quantile(ak.flatten(x).to_numpy(), 0.9),
        "isIn": np.isin,
        "searchsorted": np.searchsorted,
        "histogram": lambda x: np.histogram(ak.flatten(x).to_numpy(), 100, (0, 1))[0],
    },
)

# Polars takes seconds to sort a million short lists, so `unique` has no peer.
POLARS = converting(
    to_polars,
    {
        "cumsum per list": lambda x: x.list.eval(pl.element().cum_sum()),
        "cumprod per list": lambda x: x.list.eval(pl.element().cum_prod()),
        "cummin per list": lambda x: x.list.eval(pl.element().cum_min()),
        "cummax per list": lambda x: x.list.eval(pl.element().cum_max()),
        "valueCounts": lambda ids: ids.value_counts().sort("value"),
        "median per list": lambda x: x.list.median(),
        "quantile of all values": lambda x: x.explode().quantile(0.9, "linear"),
        "isIn": lambda ids, wanted: ids.is_in(wanted.implode()),
        "searchsorted": lambda items, wanted: items.search_sorted(wanted),
        **{
            f"groupBy, {label}": group_by
            for label in ("1,000 integers", "500,000 integers", "10,000 strings")
        },
        **{
            f"join, {label}": join
            for label in ("10,000 integers", "a million integers", "100,000 strings")
        },
    },
)
