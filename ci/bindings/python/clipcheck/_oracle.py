"""Keeps one `clipcheck clip -` running, because to start it takes far longer than to ask it."""

from __future__ import annotations

import atexit
import contextlib
import functools
import json
import os
import subprocess
import tempfile
import threading
from typing import Any

from ._program import error_from, output_of, program, without_warnings

# Such a key can give no case or several, and then a reader could not tell when the answers end.
_GEOMETRY_KEYS = {"wkt", "geometry", "coordinates", "features", "geometries"}


class Oracle:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._owner = os.getpid()
        atexit.register(self._stop)

    def answer_to(self, case: dict[str, Any]) -> dict[str, Any]:
        line = json.dumps(case) + "\n"
        if _GEOMETRY_KEYS.isdisjoint(map(str.lower, case)):
            with self._lock:
                answers: list[Any] = [self._ask(line)]
        else:
            answers = output_of("clip", "-", feed=line).splitlines()
        if len(answers) != 1:
            raise ValueError(f"this geometry is {len(answers)} cases; clip each by itself")
        record: dict[str, Any] = json.loads(answers[0])
        return record

    def _ask(self, line: str) -> bytes:
        process = self._process or self._start()
        assert process.stdin is not None and process.stdout is not None
        try:
            process.stdin.write(line.encode())
            process.stdin.flush()
            answer = process.stdout.readline()
        except BaseException:
            # After Ctrl-C, this case's answer would be taken for the next one's.
            self._stop()
            raise
        if answer and os.fstat(self._messages.fileno()).st_size == 0:
            return answer
        # The program ends at an error, and gives each warning only once. So it is started again.
        status = 0 if answer else process.wait()
        self._messages.seek(0)
        text = self._messages.read().decode(errors="replace")
        self._stop()
        if not answer:
            raise error_from(text, status)
        without_warnings(text)
        return answer

    def _start(self) -> subprocess.Popen[bytes]:
        command = [program(), "clip", "-"]
        self._messages = tempfile.TemporaryFile()
        # In a session of its own, it outlives the Ctrl-C that interrupts a notebook's cell. It
        # still ends with this process, when its input closes.
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._messages,
            start_new_session=True,
        )
        return self._process

    def _stop(self) -> None:
        if self._process is None or self._owner != os.getpid():
            return
        process, self._process = self._process, None
        process.kill()
        process.wait()
        for file in filter(None, (process.stdin, process.stdout, self._messages)):
            with contextlib.suppress(OSError):
                file.close()


@functools.cache
def _oracle_of(pid: int) -> Oracle:
    return Oracle()


def shared_oracle() -> Oracle:
    """A forked process gets its own, since it would otherwise read its parent's answers."""
    return _oracle_of(os.getpid())
