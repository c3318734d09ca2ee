"""Waits for Spark in such a way that Ctrl-C is safe.

An interrupt in the midst of a call to a classic session's JVM comes out as a Py4JError, and the
jobs go on. So another thread makes any call that takes long, and the caller waits for its Future.
Thread.join would not do: before Python 3.13, an interrupted join takes the thread for ended.
"""

from __future__ import annotations

import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from threading import Thread
from typing import Any, TypeVar

import pyspark
from pyspark.sql import SparkSession

from varignon._errors import VarignonError

T = TypeVar("T")

POLL_SECONDS = 0.25
_CANCELLING_SECONDS = 30


def is_connect(spark: SparkSession) -> bool:
    return ".connect." in type(spark).__module__


def ask(question: Callable[[], T]) -> T:
    """Makes a call that runs no Spark job, and so needs no cancelling."""
    answer: Future[T] = Future()
    _start(question, answer)
    return answer.result()


def run_jobs(spark: SparkSession, work: Callable[[], T]) -> T:
    """Waits for work that runs Spark jobs. Ctrl-C cancels them."""
    tag = f"varignon-{uuid.uuid4()}"
    if is_connect(spark):
        add, remove = spark.addTag, spark.removeTag
        cancel: Callable[[str], object] = spark.interruptTag
    else:
        context = spark.sparkContext
        add, remove, cancel = context.addJobTag, context.removeJobTag, context.cancelJobsWithTag

    def tagged() -> T:
        add(tag)
        try:
            return work()
        finally:
            with suppress(Exception):  # The session may have stopped.
                remove(tag)

    with running(spark, tagged, lambda: ask(lambda: cancel(tag))) as outcome:
        return outcome.result()


@contextmanager
def running(
    spark: SparkSession, work: Callable[[], T], cancel: Callable[[], object]
) -> Iterator[Future[T]]:
    """Does the work on another thread. If the block ends first, cancels it and waits for it."""
    work = _as_caller(spark, work)
    outcome: Future[T] = Future()
    try:
        _start(work, outcome)
        yield outcome
    finally:
        outcome.cancel()  # If the work has not begun, it never will.
        deadline = time.monotonic() + _CANCELLING_SECONDS
        with suppress(Exception):
            # The work's next job may not have started yet, so once is not enough.
            while not outcome.done() and time.monotonic() < deadline:
                cancel()
                wait([outcome], POLL_SECONDS)


def _as_caller(spark: SparkSession, work: Callable[[], T]) -> Callable[[], T]:
    """The work with this thread's tags, job group, pool and added jars, on whichever thread."""
    context: Any = None if is_connect(spark) else spark.sparkContext
    if context:
        if context._jsc is None:
            raise VarignonError("The Spark session has been stopped. Use a plan before that.")
        properties = context._jsc.sc().getLocalProperties().clone()
        loader = context._jvm.java.lang.Thread.currentThread().getContextClassLoader()
    tags = set() if context and pyspark.__version__ < "4" else spark.getTags()

    def inheriting() -> T:
        if context:
            context._jsc.sc().setLocalProperties(properties)
            context._jvm.java.lang.Thread.currentThread().setContextClassLoader(loader)
        for tag in tags:
            spark.addTag(tag)
        return work()

    return inheriting


def _start(work: Callable[[], T], outcome: Future[T]) -> None:
    def run() -> None:
        if outcome.set_running_or_notify_cancel():
            try:
                outcome.set_result(work())
            except BaseException as error:
                outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
