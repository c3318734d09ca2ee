"""Turns a plan's tables into DataFrames, and gives the caller's rows their sites."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from varignon._frames import is_pandas
from varignon._generated import ROW

_ARROW_TYPES = {"string": "string", "bigint": "int64", "double": "float64", "boolean": "bool"}


def read_export(path: str, types: dict[str, str] | None) -> Any:
    """A table that the jar has stored: as Parquet, or as JSON Lines of these types."""
    import pyarrow
    import pyarrow.json
    import pyarrow.parquet

    if types is None:
        parts = sorted(Path(path).glob("part-*.parquet"))
        return pyarrow.concat_tables(map(pyarrow.parquet.read_table, parts)).to_pandas()
    schema = pyarrow.schema([(name, _ARROW_TYPES[kind]) for name, kind in types.items()])
    if Path(path).stat().st_size == 0:
        return schema.empty_table().to_pandas()
    options = pyarrow.json.ParseOptions(explicit_schema=schema)
    return pyarrow.json.read_json(path, parse_options=options).to_pandas()


def with_sites(rows: Any, assignments: Any, summary: dict[str, Any]) -> Any:
    """The caller's rows, each with the columns that say how it is served."""
    added = _added_columns(list(assignments.columns), summary["settings"])
    if is_pandas(rows):
        served = rows.take(assignments[ROW])
        renamed = _out_of_the_way([*rows.columns, *rows.index.names], added)
        served = served.rename(columns=renamed).rename_axis(index=renamed)
        return served.assign(**{name: assignments[name].array for name in added})
    for name, other in _out_of_the_way(rows.columns, added).items():
        rows = rows.withColumnRenamed(name, other)
    return rows.join(assignments.select(ROW, *added), ROW).drop(ROW)


def _added_columns(columns: list[str], settings: dict[str, Any]) -> list[str]:
    """Leaves out those that repeat the input. Any of --keep-cols stand before ROW."""
    first_kept = columns.index(ROW) - len(settings.get("keep_cols", []))
    last = [name for name in columns[columns.index(ROW) + 1 :] if name != "product"]
    reweighed = settings.get("sum_by_id") or "share" in last or "scenario" in last
    return columns[columns.index("weight" if reweighed else "site") : first_kept] + last


def _out_of_the_way(columns: list[Any], added: list[str]) -> dict[str, str]:
    """Renames the caller's `site` to `input_site`, and so on, as --keep-cols does."""
    taken = {str(name).lower() for name in [*columns, *added]}
    renamed: dict[str, str] = {}
    for name in columns:
        if isinstance(name, str) and name.lower() in added and name not in renamed:
            other = name
            while other.lower() in taken:
                other = f"input_{other}"
            taken.add(other.lower())
            renamed[name] = other
    return renamed


def with_points(sites: Any, summary: dict[str, Any], crs: Any) -> Any:
    """Sites as a GeoDataFrame in the customers' reference system, if they lie in a plane."""
    import geopandas

    axes = summary["coordinates"]
    if len(axes) != 2:
        return sites
    in_degrees = axes == ["lat", "lon"]
    x, y = reversed(axes) if in_degrees else axes
    if summary["settings"].keys() & {"x_col", "lat_col", "coord_cols"} or crs is None:
        # The geometry's system says nothing of columns that the caller has named.
        own = "EPSG:4326" if in_degrees else None
    else:
        own = crs
    points = geopandas.points_from_xy(sites[x], sites[y], crs=own)
    return geopandas.GeoDataFrame(sites, geometry=points.to_crs(crs) if own and crs else points)
