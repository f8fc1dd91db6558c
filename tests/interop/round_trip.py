"""Reads each file with Awkward Array, says what it found, and writes that back."""

import json
from pathlib import Path

import awkward as ak
import pyarrow as pa
from exchange import answer_each, spell


def from_buffers(path):
    form, length, container = json.loads(path.read_text())
    buffers = {key: bytes(values) for key, values in container.items()}
    return ak.from_buffers(form, length, buffers)


def to_buffers(array, path):
    form, length, container = ak.to_buffers(array)
    buffers = {key: list(values.tobytes()) for key, values in container.items()}
    path.write_text(json.dumps([form.to_dict(), int(length), buffers]))


def from_feather(path):
    pa.ipc.open_file(path).read_all().validate(full=True)
    return ak.from_feather(path)


FORMATS = {
    "buffers": (from_buffers, to_buffers),
    "JSON": (ak.from_json, ak.to_json),
    "Feather": (from_feather, ak.to_feather),
    "Parquet": (ak.from_parquet, ak.to_parquet),
}


def describe(array):
    return {"type": str(array.type), "values": spell(array.to_list())}


def echo(request):
    """`source` is in the format `given`, and goes to `target` in the format `wanted`."""
    array = FORMATS[request["given"]][0](Path(request["source"]))
    if "target" in request:
        FORMATS[request["wanted"]][1](ak.to_packed(array), Path(request["target"]))
    return describe(array)


answer_each(echo)
