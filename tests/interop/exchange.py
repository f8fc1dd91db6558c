"""What the scripts of this folder share: a JSON request in, and a JSON answer out."""

import datetime
import json
import math
import sys

import numpy as np

NONFINITE = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}


def spell(value):
    """A value as JSON that loses nothing, just as `spell` in `python.ts` gives it."""
    match value:
        case list() | tuple():
            return [spell(item) for item in value]
        case dict():
            return {name: spell(item) for name, item in value.items()}
        case bytes():
            return "bytes " + " ".join(map(str, value))
        case complex():
            return {"re": spell(value.real), "im": spell(value.imag)}
        case datetime.date() | np.datetime64():
            return f"datetime {np.datetime64(value, 'ns').astype(np.int64)}"
        case datetime.timedelta() | np.timedelta64():
            return f"timedelta {np.timedelta64(value, 'ns').astype(np.int64)}"
        case int() if abs(value) >= 2**53:
            return f"integer {value}"
        case float() if not math.isfinite(value):
            return f"float {NONFINITE[str(value)]}"
        case _:
            return value


def answer_each(handle):
    """Answers each item of the request. A failure is an answer too, for its test to show."""

    def attempt(item):
        try:
            return handle(item)
        except Exception as error:  # noqa: BLE001
            return {"error": f"{type(error).__name__}: {error}"}

    json.dump([attempt(item) for item in json.load(sys.stdin)], sys.stdout)
