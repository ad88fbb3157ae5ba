"""Starts `clipcheck verify --caller`, and replies to its messages until it ends."""

from __future__ import annotations

import contextlib
import enum
import importlib
import json
import struct
import subprocess
import tempfile
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import IO, Any

from ._answers import NotAnAnswer
from ._function import Raised
from ._program import program
from ._watchdog import OutOfTime, Watchdog

_HEADING = struct.Struct("<2d")

# The program keeps the first 4,096 bytes of a traceback, and its end matters most.
_MOST_FRAMES = 12

Serve = Callable[[bytearray], Sequence[Any]]


class _Outcome(enum.IntEnum):
    ANSWERED = 0
    RAISED = 1
    OUT_OF_TIME = 2
    NOT_AN_ANSWER = 3


def _users_frames(error: BaseException) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if Path(frame.filename).parent != Path(__file__).parent]
    lines = traceback.format_list(own[-_MOST_FRAMES:])
    return "".join(["Traceback (most recent call last):\n", *lines]) if lines else ""


def _reply_to(
    message: bytearray, seconds: float, serve: Serve, watchdog: Watchdog
) -> tuple[_Outcome, Sequence[Any]]:
    try:
        try:
            watchdog.limit(seconds)
            return _Outcome.ANSWERED, serve(message)
        finally:
            watchdog.lift_limit()
    except Raised as raised:
        error = raised.__cause__ or raised
        what = f"{type(error).__name__}: {error}".removesuffix(": ")
        outcome, text = _Outcome.RAISED, f"{what.splitlines()[0]}\n{_users_frames(error)}{what}"
    except OutOfTime as late:
        watchdog.lift_limit()
        outcome, text = _Outcome.OUT_OF_TIME, _users_frames(late)
    except NotAnAnswer as error:
        outcome, text = _Outcome.NOT_AN_ANSWER, str(error)
    return outcome, [text.encode(errors="replace")]


def _widen(pipe: IO[bytes]) -> None:
    """If a whole batch fits in the pipe, neither end has to wait for the other to read it."""
    # Only Linux can do this, and it may refuse.
    with contextlib.suppress(ImportError, AttributeError, OSError):
        fcntl = importlib.import_module("fcntl")
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)


def _converse(process: subprocess.Popen[bytes], hello: str, serve: Serve, dog: Watchdog) -> None:
    assert process.stdin is not None and process.stdout is not None
    _widen(process.stdin)
    _widen(process.stdout)
    process.stdin.write(hello.encode() + b"\n")
    process.stdin.flush()
    while len(heading := process.stdout.read(_HEADING.size)) == _HEADING.size:
        seconds, size = _HEADING.unpack(heading)
        message = bytearray(int(size))
        if process.stdout.readinto(message) < size:  # type: ignore[attr-defined]
            return
        outcome, parts = _reply_to(message, seconds, serve, dog)
        process.stdin.write(_HEADING.pack(outcome, sum(memoryview(part).nbytes for part in parts)))
        process.stdin.writelines(parts)
        process.stdin.flush()


def run(hello: dict[str, Any], serve: Serve, watchdog: Watchdog) -> tuple[int, str]:
    """Returns the program's exit status, and what it printed."""
    line = json.dumps(hello)
    with tempfile.TemporaryFile() as text, watchdog.running():
        process = subprocess.Popen(
            [program(), "verify", "--caller"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=text,
        )
        try:
            # If the program has ended early, its status and its text say why.
            with contextlib.suppress(BrokenPipeError):
                _converse(process, line, serve, watchdog)
            process.wait()
        finally:
            process.kill()
            process.wait()
            for pipe in filter(None, (process.stdin, process.stdout)):
                with contextlib.suppress(OSError):
                    pipe.close()
        text.seek(0)
        return process.returncode, text.read().decode(errors="replace")
