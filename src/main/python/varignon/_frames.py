"""Turns DataFrames into files.

The column ROW numbers the caller's rows. The jar copies it into the assignments, so ids need not
be unique. Under the name GEOMETRY, a geometry outranks any columns that look like coordinates.

The libraries are imported where they are needed, so that the `varignon` command starts at once.
"""

from __future__ import annotations

import io
import json
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from varignon._errors import InvalidInput
from varignon._generated import GEOMETRY, ROW


def is_pandas(value: object) -> bool:
    return _is_instance(value, "pandas", "DataFrame")


def is_spark(value: object) -> bool:
    return any(
        _is_instance(value, module, "DataFrame")
        for module in ("pyspark.sql", "pyspark.sql.connect.dataframe")
    )


def is_geo(value: object) -> bool:
    return _is_instance(value, "geopandas", "GeoDataFrame") and hasattr(value, "geometry")


def _is_instance(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def framed(value: Any) -> Any:
    """A GeoSeries as a GeoDataFrame, and anything else as it is."""
    return value.to_frame("geometry") if _is_instance(value, "geopandas", "GeoSeries") else value


def check_columns(name: str, frame: Any) -> None:
    """Parquet, and Spark above all, cannot store two columns of one name."""
    names = [column.lower() if is_spark(frame) else _name_of(column) for column in frame.columns]
    for column, count in Counter(names).items():
        if count > 1:
            raise InvalidInput(f"{name} has {count} columns named '{column}'. Rename or drop one.")


def _name_of(column: object) -> str:
    return " ".join(map(str, column)).strip() if isinstance(column, tuple) else str(column)


def as_parquet(frame: Any, *, numbered: bool) -> bytes:
    """A pandas frame's columns, with those levels of its index that have a name of their own."""
    import pandas

    columns = {_name_of(name): values for name, values in frame.items()}
    levels = [name for name in frame.index.names if name is not None and str(name) not in columns]
    columns = {str(name): frame.index.get_level_values(name) for name in levels} | columns
    place = str(frame.geometry.name) if is_geo(frame) else None
    plain = pandas.DataFrame(
        {
            GEOMETRY if name == place else name: _storable(
                pandas.Series(values.array), name == place
            )
            for name, values in columns.items()
        }
    )
    if numbered:
        plain[ROW] = range(len(plain))
    if place is not None:
        plain = sys.modules["geopandas"].GeoDataFrame(plain, geometry=GEOMETRY)
    content = io.BytesIO()
    plain.to_parquet(content, index=False)
    return content.getvalue()


def _storable(values: Any, is_place: bool) -> Any:
    """What Parquet has no plain type for becomes text, and is then read as from a CSV file."""
    import pyarrow
    import pyarrow.parquet

    if hasattr(values, "sparse"):
        values = values.sparse.to_dense()
    if is_place or values.dtype.kind in "biufM":
        return values
    with suppress(pyarrow.ArrowException, OverflowError, TypeError):
        array = pyarrow.array(values, from_pandas=True)
        kind = array.type.value_type if pyarrow.types.is_dictionary(array.type) else array.type
        if not isinstance(kind, pyarrow.BaseExtensionType):
            pyarrow.parquet.write_table(pyarrow.table({"": array[:0]}), io.BytesIO())
            return values
    return values.astype(object).map(str, na_action="ignore")


def store(frame: Any, path: str, *, numbered: bool) -> None:
    """Computes a Spark DataFrame once, so that every later look at it sees the same rows."""
    _run_jobs(frame, lambda: _write(frame, path, numbered=numbered))


def stored(frame: Any, path: str) -> Any:
    """The rows of a Spark DataFrame as they were stored."""
    return _run_jobs(frame, lambda: frame.sparkSession.read.parquet(literal(path)))


def collected(frame: Any) -> Any:
    """A Spark DataFrame in pandas."""
    return _run_jobs(frame, frame.toPandas)


def _run_jobs(frame: Any, work: Callable[[], Any]) -> Any:
    from varignon._threads import run_jobs

    return run_jobs(frame.sparkSession, work)


def _write(frame: Any, path: str, *, numbered: bool) -> None:
    from pyspark.sql import functions, types

    # Parquet has no type for a column of nothing but nulls.
    schema = json.dumps(frame.schema.jsonValue())
    storable = re.sub(r'("(?:type|\w+Type)": )"void"', r'\1"string"', schema)
    if storable != schema:
        frame = frame.to(types.StructType.fromJson(json.loads(storable)))
    if numbered:
        frame = frame.withColumn(ROW, functions.monotonically_increasing_id())
    with _taking_old_dates(frame.sparkSession):
        # Coordinates and ids seldom repeat, so trying to build dictionaries would only take time.
        frame.write.option("parquet.enable.dictionary", "false").parquet(path)


@contextmanager
def _taking_old_dates(spark: Any) -> Iterator[None]:
    """Spark 3 refuses to write a date such as 0001-01-01, and only its session can allow that."""
    keys = [f"spark.sql.parquet.{kind}RebaseModeInWrite" for kind in ("datetime", "int96")]
    refusing = [key for key in keys if spark.version < "4" and spark.conf.get(key) == "EXCEPTION"]
    try:
        for key in refusing:
            spark.conf.set(key, "CORRECTED")
        yield
    finally:
        for key in refusing:
            spark.conf.set(key, "EXCEPTION")


def literal(path: str) -> str:
    """A path as the pattern that matches it alone, for Spark's readers."""
    return re.sub(r"[{}\[\]*?\\]", r"\\\g<0>", path)
