"""The folder behind a plan or a comparison."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from varignon import _frames, _tables
from varignon._engine import Engine
from varignon._errors import InvalidInput
from varignon._generated import ROW


class Output:
    """A folder that a command has written, and the engine that reaches it.

    Attributes:
        scratch: The run's own folder, with the stored DataFrames; None for a loaded plan.
        lazy: Whether its tables are Spark DataFrames.
        customers: The caller's rows, if they came as a DataFrame.
    """

    def __init__(self, engine: Engine, path: str) -> None:
        opened = engine.call("open", path=path)
        self.engine = engine
        self.location: str = opened["folder"]
        self.summary: dict[str, Any] = opened["summary"]
        self.scratch: str | None = None
        self.lazy = False
        self.customers: Any = None
        self._copy: str | None = None

    def table(self, name: str) -> Any:
        """A table as the kind of DataFrame that the customers were."""
        table = self.engine.table(self._lasting_folder(), name)
        return _frames.collected(table) if _frames.is_spark(table) and not self.lazy else table

    def _lasting_folder(self) -> str:
        """A lazy table is read at each action, by when a later run may have replaced the output."""
        if self._copy is None:
            self.check_unchanged()
            if self.lazy and self.scratch and not self.location.startswith(self.scratch):
                self.engine.call("copy", path=self.location, to=f"{self.scratch}/copy")
                self._copy = f"{self.scratch}/copy"
        return self._copy or self.location

    def sites(self) -> Any:
        sites = self.table("sites")
        if _frames.is_geo(self.customers):
            return _tables.with_points(sites, self.summary, self.customers.crs)
        return sites

    @cached_property
    def assignments(self) -> Any:
        table = self.table("assignments")
        if self.customers is not None:
            return _tables.with_sites(self.customers, table, self.summary)
        if _frames.is_spark(table):
            return table.drop(ROW)
        return table.drop(columns=ROW, errors="ignore")

    def check_unchanged(self) -> None:
        """Another run's tables must not pass for this one's."""
        if self.engine.call("open", path=self.location)["summary"] != self.summary:
            raise InvalidInput(
                f"{self.location} has been replaced since. Load the new plan with varignon.load."
            )

    def discard(self) -> None:
        if self.scratch:
            self.engine.discard(self.scratch)
