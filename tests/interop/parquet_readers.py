"""Reads each Parquet file with the program that its request names."""

import duckdb
import polars as pl
import pyarrow.parquet as pq
from exchange import answer_each, spell


def with_duckdb(path, above):
    rows = duckdb.read_parquet(path)
    if above is not None:
        rows = rows.filter(f"id > {above}")
    return [dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()]


def with_polars(path, above):
    rows = pl.scan_parquet(path)
    if above is not None:
        rows = rows.filter(pl.col("id") > above)
    return rows.collect().to_dicts()


def with_pyarrow(path, above):
    filters = None if above is None else [("id", ">", above)]
    return pq.read_table(path, filters=filters).to_pylist()


READERS = {"DuckDB": with_duckdb, "Polars": with_polars, "pyarrow": with_pyarrow}

answer_each(lambda ask: spell(READERS[ask["reader"]](ask["path"], ask.get("above"))))
