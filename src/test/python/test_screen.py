"""What a user sees and does while a run is under way."""

import html
import os
import pty
import re
import signal
import subprocess
import sys
import threading
import time

import pytest

import varignon
from support import QUICK, SAMPLES, two_towns
from varignon import _session, _threads

SOLVE = f"varignon.solve({str(SAMPLES / 'customers.csv')!r}, k=3, effort='quick')"

# The first run would take many minutes. The second shows that Python can carry on.
INTERRUPTED = """
import os, pandas, signal, varignon
signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's background job ignores it.
rows = pandas.read_csv({file!r})
{convert}
try:
    varignon.sweep(rows, k=range(1, 900), effort="thorough", output={folder!r})
except KeyboardInterrupt:
    left = os.listdir(os.path.dirname({folder!r}))
    print("cancelled", left, len(varignon.solve(rows, k=2, effort="quick").summary["sites"]))
"""

TO_SPARK = """
from pyspark.sql import SparkSession
spark = SparkSession.builder.config("spark.jars", varignon.jar()).getOrCreate()
spark.conf.set("spark.varignon.scratch", os.environ["TMPDIR"])
rows = spark.createDataFrame(rows)
"""


def test_a_log_gets_lines_and_quiet_gets_none(capsys):
    varignon.solve(two_towns(), k=2)
    logged = capsys.readouterr().err
    varignon.solve(two_towns(), k=2, quiet=True)

    assert "Weights are from 'weight'." in logged
    assert "] write" in logged
    assert "\r" not in logged
    assert capsys.readouterr() == ("", "")


def test_a_terminal_gets_a_bar_that_is_erased():
    screen, terminal = pty.openpty()
    with subprocess.Popen([sys.executable, "-c", f"import varignon; {SOLVE}"], stderr=terminal):
        os.close(terminal)
        shown = b""
        try:
            while chunk := os.read(screen, 4096):
                shown += chunk
        except OSError:
            os.close(screen)
    assert re.search(rb"\r\033\[K +[\d.]+ s +search +\[[ =]+\]", shown)
    assert shown.endswith(b"\r\033[K")


def test_a_notebook_shows_the_bar_and_then_the_report():
    import nbclient
    import nbformat

    cell = nbformat.v4.new_code_cell(f"import varignon\n{SOLVE}")
    heard = []

    class Listening(nbclient.NotebookClient):
        def process_message(self, message, *rest):
            heard.append(message["content"].get("data", {}).get("text/plain", ""))
            return super().process_message(message, *rest)

    Listening(nbformat.v4.new_notebook(cells=[cell])).execute(
        env={**os.environ, "PATH": f"{sys.prefix}/bin:{os.environ['PATH']}"}
    )

    assert any(re.search(r"search +\[[ =]+\]", line) for line in heard)
    assert "stderr" not in [output.get("name") for output in cell.outputs]
    assert cell.outputs[-1].data["text/html"].startswith("<iframe")
    assert cell.outputs[-1].data["text/plain"].startswith("<Plan: 3 sites for 2,000 customers")


def test_the_report_stays_whole_inside_its_frame(tmp_path):
    sites = two_towns()[["x", "y"]].assign(name=['"><script>', "</iframe>", "&amp;", "d"])
    plan = varignon.evaluate(two_towns(), sites=sites, output=tmp_path / "plan", **QUICK)

    inside = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', plan._repr_html_())

    assert html.unescape(inside[1]) == (tmp_path / "plan/report.html").read_bytes().decode()


@pytest.mark.parametrize(
    "convert", ["", pytest.param(TO_SPARK, marks=pytest.mark.session)], ids=["pandas", "spark"]
)
def test_ctrl_c_cancels_and_leaves_nothing_behind(convert, remote, tmp_path):
    folder = tmp_path / "plans"
    (scratch := tmp_path / "scratch").mkdir()
    script = INTERRUPTED.format(
        file=str(SAMPLES / "customers.csv"), convert=convert, folder=str(folder / "plan")
    )
    with subprocess.Popen(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env={**os.environ, "TMPDIR": str(scratch)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as python:
        try:
            next(line for line in python.stderr if "] search" in line or "] sweep" in line)
            assert list(folder.iterdir())
            assert list(scratch.glob("varignon-*"))
            python.send_signal(signal.SIGINT)
            printed, complaints = python.communicate(timeout=120)
        finally:
            python.kill()

    assert "cancelled [] 2" in printed, complaints
    assert not list(folder.iterdir())
    assert not list(scratch.glob("varignon-*"))


@pytest.fixture(params=["as in a script", "as in a notebook"])
def ctrl_c(request, spark):
    """Presses it. A classic session has a handler of its own, which a notebook replaces."""
    handler = signal.getsignal(signal.SIGINT)
    if request.param == "as in a notebook" or handler == signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    signal.signal(signal.SIGINT, handler)


@pytest.mark.session
def test_ctrl_c_waits_for_a_call_that_is_slow_to_end(spark, ctrl_c, monkeypatch):
    ended = []

    def ask(call, request):
        time.sleep(1)
        ctrl_c()
        time.sleep(2)
        ended.append(call)

    engine = _session.engine_of(spark)
    monkeypatch.setattr(engine, "_ask", ask)
    monkeypatch.setattr(_threads, "POLL_SECONDS", 60)  # So the signal comes during the wait.

    with pytest.raises(KeyboardInterrupt):
        engine.call("scratch")
    assert ended


@pytest.mark.session
def test_ctrl_c_cancels_the_job_that_stores_a_frame(spark, ctrl_c, tmp_path):
    started = tmp_path / "started"

    def endless(batches):
        started.touch()
        time.sleep(600)
        yield from batches

    def press():
        while not started.exists():
            time.sleep(0.05)
        ctrl_c()

    rows = spark.range(64, numPartitions=64).mapInPandas(endless, "x double, y double")
    threading.Thread(target=press, daemon=True).start()

    with pytest.raises(KeyboardInterrupt):
        varignon.solve(rows, k=2)
    # If the job went on, it would hold every core.
    with _threads.running(spark, spark.range(3).collect, cancel=lambda: None) as rows:
        assert rows.result(120) == [(0,), (1,), (2,)]
