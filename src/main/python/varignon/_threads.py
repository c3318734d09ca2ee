"""Waits for Spark in such a way that Ctrl-C is safe.

An interrupt in the midst of a call to a classic session's JVM comes out as a Py4JError, and the
jobs go on. So other threads make the calls, and the caller's thread only waits. It waits on a
Future: once a join has been interrupted, Python before 3.13 takes the thread for ended.
"""

from __future__ import annotations

import time
import uuid
from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import partial
from threading import Thread
from typing import TypeVar

from pyspark import InheritableThread
from pyspark.sql import SparkSession

from varignon._errors import VarignonError

T = TypeVar("T")

POLL_SECONDS = 0.25
CANCELLING_SECONDS = 30


def is_connect(spark: SparkSession) -> bool:
    return ".connect." in type(spark).__module__


def ask(question: Callable[[], T]) -> T:
    """Makes a short call, which runs no Spark job."""
    return _start(question, Thread).result()


def start_jobs(spark: SparkSession, work: Callable[[], T]) -> Future[T]:
    """Its Spark jobs have the caller's job group and pool, or on Connect its tags."""
    if not is_connect(spark):
        if spark.sparkContext._jsc is None:
            raise VarignonError("The Spark session has been stopped. Use a plan before that.")
        return _start(work, InheritableThread)
    tags = spark.getTags()

    def tagged() -> T:
        for tag in tags:
            spark.addTag(tag)
        return work()

    return _start(tagged, Thread)


def run_jobs(spark: SparkSession, work: Callable[[], T]) -> T:
    """Waits for the work. Ctrl-C cancels its Spark jobs."""
    tag = f"varignon-{uuid.uuid4()}"
    add_tag = spark.addTag if is_connect(spark) else spark.sparkContext.addJobTag
    cancel = spark.interruptTag if is_connect(spark) else spark.sparkContext.cancelJobsWithTag

    def tagged() -> T:
        add_tag(tag)
        return work()

    outcome = start_jobs(spark, tagged)
    try:
        return outcome.result()
    finally:
        # Its next job may not have started yet, so once is not enough.
        deadline = time.monotonic() + CANCELLING_SECONDS
        while not outcome.done() and time.monotonic() < deadline:
            ask(partial(cancel, tag))
            wait([outcome], POLL_SECONDS)


def _start(work: Callable[[], T], kind: type[Thread]) -> Future[T]:
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    kind(target=run, daemon=True).start()
    return outcome
