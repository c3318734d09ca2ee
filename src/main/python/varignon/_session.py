"""Does the work on the caller's Spark session, classic or Connect."""

from __future__ import annotations

import atexit
import base64
import json
import uuid
from collections.abc import Callable, Generator
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import cached_property
from threading import Thread
from typing import Any

from pyspark import InheritableThread
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from varignon._engine import Engine, Event
from varignon._errors import VarignonError
from varignon._generated import VERSION
from varignon._launcher import jar

_SOURCE = "org.varignon.cli.ClientSource"
_POLL_SECONDS = 0.25
_CANCELLING_SECONDS = 30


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
            found = self._fetch(str(uuid.uuid4()), 0, "forget")["version"]
        except Exception as error:
            if _SOURCE not in str(error):
                raise
            found = None
        if found == VERSION:
            return
        problem = f"has the jar of Varignon {found}, not" if found else "lacks the jar of Varignon"
        if is_connect(self.spark):
            remedy = f"Start its server with:\n    start-connect-server.sh --jars {jar()}"
        else:
            remedy = (
                "Restart Python, and make the session with:\n"
                '    SparkSession.builder.config("spark.jars", varignon.jar()).getOrCreate()'
            )
        raise VarignonError(f"This Spark session {problem} {VERSION}. {remedy}")

    def exchange(self, request: Event) -> Generator[Event, None, None]:
        call = str(uuid.uuid4())
        # Joining the thread would not do: once Ctrl-C has interrupted a join, Python before 3.13
        # takes the thread for ended, and would go on before the call has cleaned up.
        answered: Future[None] = Future()

        def ask() -> None:
            try:
                self._ask(call, request)
                answered.set_result(None)
            except Exception as error:
                answered.set_exception(error)

        asking = self._thread(ask)
        heard, ended = 0, False
        try:
            asking.start()
            while not ended:
                last = bool(wait([answered], _POLL_SECONDS).done)
                if last:
                    answered.result()
                events = json.loads(self._fetch(call, heard, "forget" if last else "")["events"])
                heard, ended = heard + len(events), last
                yield from events
        finally:
            if not ended:
                with suppress(PySparkException):
                    self._fetch(call, heard, "cancel")
                    wait([answered], _CANCELLING_SECONDS)
                    self._fetch(call, heard, "forget")

    def _thread(self, work: Callable[[], None]) -> Thread:
        """One whose Spark jobs have the caller's job group and pool, or on Connect its tags."""
        if not is_connect(self.spark):
            if self.spark.sparkContext._jsc is None:
                raise VarignonError("The Spark session has been stopped. Use a plan before that.")
            return InheritableThread(work, daemon=True)
        tags = self.spark.getTags()

        def tagged() -> None:
            for tag in tags:
                self.spark.addTag(tag)
            work()

        return Thread(target=tagged, daemon=True)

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
        return self.spark.read.format("varignon").option("table", name).load(folder)


_engines: dict[int, SessionEngine] = {}


def engine_of(spark: SparkSession) -> SessionEngine:
    if id(spark) not in _engines:
        _engines[id(spark)] = SessionEngine(spark)
    return _engines[id(spark)]


def is_connect(spark: SparkSession) -> bool:
    return ".connect." in type(spark).__module__
