"""Does the work on the caller's Spark session, classic or Connect."""

from __future__ import annotations

import atexit
import base64
import json
import uuid
from collections.abc import Generator
from concurrent.futures import wait
from contextlib import suppress
from functools import cached_property
from typing import Any

from pyspark.sql import SparkSession

from varignon import _threads
from varignon._engine import Engine, Event
from varignon._errors import VarignonError
from varignon._generated import VERSION
from varignon._launcher import jar

_SOURCE = "org.varignon.cli.ClientSource"


class SessionEngine(Engine):
    """Calls the jar through a data source, and so needs no access to the driver's JVM."""

    on_session = True

    def __init__(self, spark: SparkSession) -> None:
        self.spark = spark
        self._check_jar()

    @cached_property
    def scratch(self) -> str:
        folder: str = self.call("scratch")["folder"]
        atexit.register(self._discard_at_exit, folder)
        return folder

    def _check_jar(self) -> None:
        """Refuses a session that lacks this version's jar, with the line that adds it."""
        try:
            found = _threads.ask(lambda: self._fetch(str(uuid.uuid4()), 0, "forget"))["version"]
        except Exception as error:
            if _SOURCE not in str(error):
                raise
            found = None
        if found == VERSION:
            return
        problem = f"has the jar of Varignon {found}, not" if found else "lacks the jar of Varignon"
        if _threads.is_connect(self.spark):
            remedy = f"Start its server with:\n    start-connect-server.sh --jars {jar()}"
        else:
            remedy = (
                "Restart Python, and make the session with:\n"
                '    SparkSession.builder.config("spark.jars", varignon.jar()).getOrCreate()'
            )
        raise VarignonError(f"This Spark session {problem} {VERSION}. {remedy}")

    def exchange(self, request: Event) -> Generator[Event, None, None]:
        call = str(uuid.uuid4())
        heard, ended = 0, False

        def fetch(then: str) -> Any:
            return json.loads(_threads.ask(lambda: self._fetch(call, heard, then))["events"])

        asking = _threads.running(
            self.spark, lambda: self._ask(call, request), cancel=lambda: fetch("cancel")
        )
        try:
            with asking as answered:
                while not ended:
                    last = bool(wait([answered], _threads.POLL_SECONDS).done)
                    if last:
                        answered.result()
                    events = fetch("forget" if last else "")
                    heard, ended = heard + len(events), last
                    yield from events
        finally:
            if not ended:
                with suppress(Exception):  # The session may have stopped.
                    fetch("forget")

    def _ask(self, call: str, request: Event) -> None:
        writer = self.spark.range(0).write.format(_SOURCE).mode("append")
        writer.options(call=call, request=json.dumps(request)).save()

    def _fetch(self, call: str, first: int, then: str) -> dict[str, Any]:
        reader = self.spark.read.format(_SOURCE).options(call=call, first=first, then=then)
        return reader.load().schema[0].metadata

    def put(self, path: str, content: bytes) -> None:
        self.call("put", path=path, bytes=base64.b64encode(content).decode())

    def discard(self, path: str) -> None:
        self.call("discard", path=path)

    def _discard_at_exit(self, folder: str) -> None:
        """No thread can start now. If the session has stopped, the driver's end cleans up."""
        with suppress(Exception):
            call = str(uuid.uuid4())
            self._ask(call, {"do": "discard", "path": folder})
            self._fetch(call, 0, "forget")

    def table(self, folder: str, name: str) -> Any:
        # Spark would wrap a refusal in an error of its own.
        self.call("find", path=folder, table=name)
        return _threads.run_jobs(
            self.spark,
            lambda: self.spark.read.format("varignon").option("table", name).load(folder),
        )


_engines: dict[int, SessionEngine] = {}


def engine_of(spark: SparkSession) -> SessionEngine:
    if id(spark) not in _engines:
        _engines[id(spark)] = SessionEngine(spark)
    return _engines[id(spark)]
