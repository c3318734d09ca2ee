"""Turns a call's arguments into the command line's, and runs it where its DataFrames are."""

from __future__ import annotations

import os
import weakref
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from typing import Any

from varignon import _frames
from varignon._engine import Engine, Event
from varignon._errors import InvalidInput
from varignon._generated.keywords import PATHS, TABLES
from varignon._local import local_engine
from varignon._output import Output


def run(command: str, inputs: Sequence[Any], keywords: Mapping[str, Any]) -> Output:
    """Runs a command on its customers, or compare on its plans."""
    engine = _engine_for([*inputs, *keywords.values()])
    scratch = engine.new_folder()
    call = _Call(engine, scratch)
    options = {name: value for name, value in keywords.items() if _is_given(value)}
    options.setdefault("output", f"{scratch}/plan-{scratch.rpartition('/')[2]}")
    customers: Any = None
    if command == "compare":
        pairs = [("plans", call.place("A plan", each)) for each in inputs]
    else:
        customers = _frames.framed(inputs[0])
        pairs = [("input", call.place("customers", customers, numbered=True))]
    pairs += [(name.replace("_", "-"), call.text(name, value)) for name, value in options.items()]
    request: Event = {"command": command, "options": pairs, "verbose": bool(options.get("verbose"))}
    try:
        engine.call("check", **request)
        call.store_frames()
        output = Output(engine, engine.call("run", **request)["folder"])
        output.lazy = _frames.is_spark(customers)
        if output.lazy:
            output.customers = _frames.stored(customers, pairs[0][1])
        elif _frames.is_pandas(customers):
            output.customers = customers.copy()
    except BaseException:
        engine.discard(scratch)
        raise
    output.scratch = scratch
    if not engine.on_session:
        # A Spark DataFrame may outlive its plan and still need the files. One of pandas does not.
        weakref.finalize(output, engine.discard, scratch)
    return output


def path_of(location: str | os.PathLike[str]) -> str:
    """A path as a shell would pass it on."""
    return os.path.expanduser(location)  # noqa: PTH111 (Path would mangle a URI.)


def _is_given(value: object) -> bool:
    return value is not None and not (isinstance(value, list | tuple | set | dict) and not value)


def _is_frame(value: object) -> bool:
    return _frames.is_pandas(value) or _frames.is_spark(value)


def _engine_for(values: Sequence[Any]) -> Engine:
    """The session of any Spark DataFrame, or of any plan that was made on one."""
    for value in values:
        if _frames.is_spark(value):
            return session_engine(value.sparkSession)
    outputs = [_output_of(value) for value in values]
    engines = [output.engine for output in outputs if output]
    return next((each for each in engines if each.on_session), None) or local_engine()


def session_engine(spark: Any) -> Engine:
    from varignon._session import engine_of

    return engine_of(spark)


def _output_of(value: object) -> Output | None:
    output = getattr(value, "__dict__", {}).get("_output")
    return output if isinstance(output, Output) else None


class _Call:
    """Words one call's values. Its DataFrames get their paths first, and are stored later."""

    def __init__(self, engine: Engine, scratch: str) -> None:
        self._engine = engine
        self._scratch = scratch
        self._files: dict[str, bytes] = {}
        self._frames: list[tuple[Any, str, bool]] = []

    def place(self, name: str, value: Any, *, numbered: bool = False) -> str:
        """The path of a table or a plan."""
        value = _frames.framed(value)
        if _is_frame(value) and (numbered or name in TABLES):
            return self._path_for(name, value, numbered=numbered)
        if output := _output_of(value):
            output.check_unchanged()
            if name not in TABLES:
                return output.location
            # Only the DataFrame knows the reference system.
            geo = _frames.is_geo(output.customers)
            return self.place(name, output.sites()) if geo else f"{output.location}/sites.csv"
        if isinstance(value, str | os.PathLike):
            return path_of(value)
        kind = f"{type(value).__module__}.{type(value).__name__}".removeprefix("builtins.")
        frames = ", or a pandas or Spark DataFrame" if numbered or name in TABLES else ""
        raise InvalidInput(f"{name} is a {kind}. Give a path{frames}.")

    def text(self, keyword: str, value: Any) -> str:
        """A value as it would be typed."""
        if keyword in PATHS:
            return self.place(keyword, value)
        if _is_frame(value):
            raise InvalidInput(f"{keyword} takes no DataFrame. These do: {', '.join(TABLES)}.")
        if isinstance(value, str):
            return value
        if isinstance(value, range) and len(value) > 0 and keyword == "k":
            if value.step != 1:
                raise InvalidInput(f"k is {value}. Give a range without a step.")
            return f"{value[0]}..{value[-1]}"
        if isinstance(value, timedelta):
            return f"{value.total_seconds():f}s"
        if isinstance(value, Mapping):
            return ",".join(f"{key}={self.text(keyword, each)}" for key, each in value.items())
        if isinstance(value, Iterable):
            return ",".join(self.text(keyword, each) for each in value)
        # The type of NumPy's truth values is also called bool.
        return str(value).lower() if type(value).__name__ in ("bool", "bool_") else str(value)

    def _path_for(self, name: str, frame: Any, *, numbered: bool) -> str:
        _frames.check_columns(name, frame)
        if _frames.is_spark(frame):
            path = f"{self._scratch}/{name}"
            self._frames.append((frame, path, numbered))
        else:
            content = _frames.as_parquet(frame, numbered=numbered)
            path = f"{self._scratch if numbered else self._engine.folder_for(content)}/{name}"
            self._files[path] = content
        return path

    def store_frames(self) -> None:
        while self._files:
            self._engine.put(*self._files.popitem())
        for frame, path, numbered in self._frames:
            _frames.store(frame, path, numbered=numbered)
