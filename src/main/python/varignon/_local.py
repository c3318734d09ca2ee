"""Does the work in a JVM beside Python, which starts Spark only where the command line would."""

from __future__ import annotations

import atexit
import functools
import json
import os
import shutil
import subprocess
import tempfile
import time
import uuid
from collections.abc import Generator
from contextlib import suppress
from pathlib import Path
from typing import Any

from varignon import _launcher, _tables
from varignon._engine import Engine, Event
from varignon._errors import VarignonError

# A JVM never gives memory back. After a call this long, a new start costs little beside it.
_RETIRING_SECONDS = 30
_ENDING_SECONDS = 10


class _Jvm:
    """A running launcher. It ends when its input does, so it cannot outlive Python."""

    def __init__(self, setting: tuple[Path, dict[str, str]]) -> None:
        self.setting = setting
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        # In a session of its own it is spared a Ctrl-C that was meant for something else.
        self._process = subprocess.Popen(
            [*_launcher.COMMAND, "--serve-python"],
            env=setting[1],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            start_new_session=True,
        )

    def is_running(self) -> bool:
        return self._process.poll() is None

    def exchange(self, request: Event) -> Generator[Event, None, None]:
        assert self._process.stdin and self._process.stdout
        with suppress(BrokenPipeError):
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
        for line in self._process.stdout:
            if not line.startswith(b'{"'):
                self._log.write(line)  # The JVM's own messages.
                continue
            event = json.loads(line)
            yield event
            if "reply" in event or "failure" in event:
                return
        status = self._process.wait()
        self._log.seek(0)
        said = self._log.read().decode(errors="replace").strip()[-2000:]
        remedy = "If the machine ran out of memory, set VARIGNON_MEMORY lower."
        raise VarignonError(f"Java ended with status {status}. {said or remedy}")

    def end(self) -> None:
        """Closes its input, upon which it deletes whatever it had begun to write."""
        try:
            self._process.communicate(timeout=_ENDING_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._log.close()


class LocalEngine(Engine):
    """Keeps JVMs warm between calls: one for each call that runs at the same time."""

    def __init__(self) -> None:
        self._owner = os.getpid()
        self._idle: list[_Jvm] = []
        self._scratch = Path(tempfile.gettempdir(), f"varignon-{uuid.uuid4()}").resolve()
        self._scratch.mkdir(mode=0o700)
        atexit.register(self._end)

    @property
    def scratch(self) -> str:
        return str(self._scratch)

    def exchange(self, request: Event) -> Generator[Event, None, None]:
        jvm = self._take()
        start = time.monotonic()
        reusable = False
        try:
            yield from jvm.exchange(request)
            reusable = time.monotonic() - start < _RETIRING_SECONDS
        finally:
            if reusable:
                self._idle.append(jvm)
            else:
                jvm.end()

    def _take(self) -> _Jvm:
        """One that was started in another folder or environment would read paths wrongly."""
        setting = (Path.cwd(), _launcher.environment())
        with suppress(IndexError):
            while jvm := self._idle.pop():
                if jvm.setting == setting and jvm.is_running():
                    return jvm
                jvm.end()
        return _Jvm(setting)

    def put(self, path: str, content: bytes) -> None:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=self._scratch, delete=False) as file:
            file.write(content)
        Path(file.name).replace(path)

    def discard(self, path: str) -> None:
        # A forked child has a copy of this object, but the files are its parent's.
        if os.getpid() == self._owner:
            shutil.rmtree(path, ignore_errors=True)

    def table(self, folder: str, name: str) -> Any:
        with tempfile.TemporaryDirectory(dir=self._scratch) as temporary:
            file = f"{temporary}/table"
            reply = self.call("export", path=folder, table=name, to=file)
            return _tables.read_export(file, reply.get("types"))

    def _end(self) -> None:
        while self._idle and os.getpid() == self._owner:
            self._idle.pop().end()
        self.discard(self.scratch)


def local_engine() -> Engine:
    """The engine of this process."""
    return _engine_of(os.getpid())


@functools.cache
def _engine_of(process: int) -> Engine:
    return LocalEngine()
