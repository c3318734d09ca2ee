"""What the package needs of the JVM that does the work."""

from __future__ import annotations

import hashlib
import itertools
import re
import sys
import warnings
from abc import ABC, abstractmethod
from collections.abc import Generator
from contextlib import closing
from typing import Any

from varignon import _screen
from varignon._errors import VarignonWarning, error_of
from varignon._generated import GEOMETRY, ROW

Event = dict[str, Any]

# Messages tell of the files that stand for DataFrames, and the caller knows only those.
_PLAINER = [
    (r"[^\s'\"(]*/varignon-[-0-9a-f]{36}/[0-9a-f]+/", ""),
    (r"/part-0*(\d+)-[-0-9a-f]{36}[-\w.]*\.parquet", r", partition \1"),
    (f", '{ROW}'", ""),
    (GEOMETRY, "geometry"),
]
_numbers = itertools.count(1)


class Engine(ABC):
    """Runs commands on files. DataFrames become files in its scratch folder."""

    on_session = False

    @property
    @abstractmethod
    def scratch(self) -> str:
        """A folder of this program's own, named varignon-UUID, that is deleted when it ends."""

    @abstractmethod
    def exchange(self, request: Event) -> Generator[Event, None, None]:
        """The events that answer a request. Closing it before the last one cancels the call."""

    @abstractmethod
    def put(self, path: str, content: bytes) -> None:
        """Writes a file in the scratch folder."""

    @abstractmethod
    def discard(self, path: str) -> None:
        """Deletes a folder in the scratch folder."""

    @abstractmethod
    def table(self, folder: str, name: str) -> Any:
        """A table of a plan, as this engine's kind of DataFrame."""

    def new_folder(self) -> str:
        """The path of a folder that does not exist yet. Its name is a number."""
        return f"{self.scratch}/{next(_numbers)}"

    def folder_for(self, content: bytes) -> str:
        """The same folder for the same content, since compare knows a file of rates by its path."""
        return f"{self.scratch}/{hashlib.sha256(content).hexdigest()[:16]}"

    def call(self, action: str, *, verbose: bool = False, **fields: Any) -> Any:
        """Makes a request, shows its progress, and returns its reply."""
        screen = _screen.current()
        said: list[str] = []
        request = {"do": action, "redraws": screen.redraws, **fields}
        try:
            with closing(self.exchange(request)) as events:
                for last in events:
                    if "status" in last:
                        screen.status(last["status"])
                    elif "line" in last:
                        screen.line(_tidy(last["line"]))
                    elif "warning" in last:
                        said.append(_tidy(last["warning"]))
        finally:
            screen.status("")
        for sentence in said:
            warnings.warn(sentence, VarignonWarning, stacklevel=_depth_of_caller())
        if "reply" in last:
            return last["reply"]
        if verbose:
            screen.line(last["trace"])
        raise error_of({**last["failure"], "message": _tidy(last["failure"]["message"])})


def _tidy(message: str) -> str:
    for pattern, plainer in _PLAINER:
        message = re.sub(pattern, plainer, message)
    return re.sub(r"(?<=\w)-(?=\w)", "_", message) if message.startswith("Unknown key") else message


def _depth_of_caller() -> int:
    """The stack level of the user's own line."""
    depth = 1
    while sys._getframe(depth).f_globals.get("__name__", "").startswith("varignon."):
        depth += 1
    return depth
