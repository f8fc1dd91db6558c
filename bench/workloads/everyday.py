import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import awkward as ak
import numpy as np

CALLS: dict[str, Callable[..., Any]] = {
    "num": ak.num,
    "unflatten": ak.unflatten,
    "localIndex": ak.local_index,
    "firsts": lambda x: ak.to_packed(ak.firsts(x)),
    "padNone and fillNone": lambda x: ak.fill_none(ak.pad_none(x, 4, clip=True), 0),
    "dropNone": ak.drop_none,
    "concatenate": lambda x, y: ak.concatenate([x, y]),
    "concatenate each list": lambda x, y: ak.concatenate([x, y], axis=1),
    "cartesian": lambda x: ak.to_packed(ak.cartesian([x, x])),
    "runLengths": ak.run_lengths,
    "copy": ak.copy,
    "x[:, 1:]": lambda x: ak.to_packed(x[:, 1:]),
    "shuffled events": lambda x, rows: ak.to_packed(x[rows]),
    "a ragged index": lambda x, index: ak.to_packed(x[index]),
    "valuesAstype": lambda x: ak.values_astype(x, "float32"),
    "x + y": operator.add,
    "x + y, int32": lambda x: x + x,
    "x + a value per list": operator.add,
    "where": ak.where,
    **{name: getattr(np, name) for name in ("exp", "log10", "sin", "tanh", "arcsinh")},
    "exp, float32": np.exp,
    "sin, float32": np.sin,
    "arctan2": np.arctan2,
    "power": np.power,
    "sum of all values": ak.sum,
    "max of all values": ak.max,
    "any per list": partial(ak.any, axis=-1),
    "mean per list": lambda x: ak.nan_to_num(ak.mean(x, axis=-1)),
    "argsort per list": ak.argsort,
}

REFERENCE = {name: partial(partial, call) for name, call in CALLS.items()}
