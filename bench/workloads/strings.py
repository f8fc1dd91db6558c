import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import awkward as ak
import polars as pl

GROUPS = "(?P<name>[a-z]+)-(?P<number>[0-9]+)"


def timed(function: Callable[..., Any]) -> Callable[..., Callable[[], Any]]:
    return lambda *arrays: partial(function, *arrays)


def on_series(function: Callable[..., Any]) -> Callable[..., Callable[[], Any]]:
    return lambda *arrays: partial(function, *(pl.Series(array.tolist()) for array in arrays))


REFERENCE = {
    "strings: upper": timed(ak.str.upper),
    "strings: matchLike": timed(lambda x: ak.str.match_like(x, "%bridge%")),
    "strings: extractRegex": timed(lambda x: ak.str.extract_regex(x, GROUPS)),
    "strings: equal": timed(operator.eq),
    "strings: splitPattern": timed(lambda x: ak.str.split_pattern(x, " ")),
    "strings: toCategorical": timed(ak.str.to_categorical),
}

POLARS = {
    "strings: upper": on_series(lambda x: x.str.to_uppercase()),
    "strings: matchLike": on_series(lambda x: x.str.contains("bridge", literal=True)),
    "strings: extractRegex": on_series(lambda x: x.str.extract_groups(GROUPS)),
    "strings: equal": on_series(operator.eq),
    "strings: splitPattern": on_series(lambda x: x.str.split(" ")),
}
