"""Says what pyarrow, and then Awkward Array, find in each Parquet file."""

from pathlib import Path

import awkward as ak
import pyarrow.parquet as pq
from exchange import answer_each, spell


def describe_column(chunk, column, data):
    statistics = chunk.statistics
    has_bounds = statistics is not None and statistics.has_min_max
    return {
        "path": column.path,
        "physical": column.physical_type,
        "logical": column.logical_type.type,
        "compression": chunk.compression,
        "encodings": sorted(chunk.encodings),
        "hasDictionary": chunk.has_dictionary_page,
        "size": chunk.total_compressed_size,
        "rawSize": chunk.total_uncompressed_size,
        "bounds": spell([statistics.min, statistics.max]) if has_bounds else None,
        "nulls": None if statistics is None else statistics.null_count,
        # pyarrow shows no page header. Its first field is the type, as a zigzag number.
        "pageVersion": {0: 1, 6: 2}[data[chunk.data_page_offset + 1]],
    }


def describe(path):
    file, data = pq.ParquetFile(path), Path(path).read_bytes()
    groups = [file.metadata.row_group(i) for i in range(file.num_row_groups)]
    table, array = file.read(), ak.from_parquet(path)
    # `to_list` gives nanoseconds as bare integers.
    is_time = str(array.type.content).startswith("datetime64")
    values = list(ak.to_numpy(array)) if is_time else array.to_list()
    metadata = table.schema.metadata or {}
    return {
        "version": file.metadata.format_version,
        "rowGroups": [group.num_rows for group in groups],
        "columns": [
            describe_column(groups[0].column(i), column, data)
            for i, column in enumerate(file.schema)
        ],
        "arrowTypes": [str(field.type) for field in table.schema],
        "metadata": {key.decode(): value.decode() for key, value in metadata.items()},
        "type": str(array.type),
        "values": spell(values),
        "attrs": dict(array.attrs),
    }


answer_each(describe)
