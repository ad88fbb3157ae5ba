"""Interrupts a call that does not end."""

from __future__ import annotations

import contextlib
import ctypes
import math
import threading
import time
from collections.abc import Iterator

# The first call may import a library or compile the function, as Numba does.
_SECONDS_TO_WARM_UP = 10.0
_SECONDS_BETWEEN_LOOKS = 0.05


class OutOfTime(BaseException):
    """This is not an Exception, so that the user's `except Exception` does not swallow it."""


class Watchdog:
    """Raises OutOfTime in the thread that made it.

    A signal would work only in the main thread, not on Windows, and would take the timer that
    pytest-timeout uses. So a thread asks the interpreter to raise the exception.
    """

    def __init__(self) -> None:
        self._watched = ctypes.c_ulong(threading.get_ident())
        self._lock = threading.Lock()
        self._seconds = math.inf
        self._began = 0.0
        self._allowance = _SECONDS_TO_WARM_UP

    @contextlib.contextmanager
    def running(self) -> Iterator[None]:
        ended = threading.Event()
        thread = threading.Thread(target=self._watch, args=[ended], daemon=True)
        thread.start()
        try:
            yield
        finally:
            ended.set()
            thread.join()

    def limit(self, seconds: float) -> None:
        """From now on, each call may take this long."""
        self._began = time.monotonic()
        self._seconds = seconds

    def note_call(self) -> None:
        self._began = time.monotonic() + self._allowance
        self._allowance = 0.0

    def lift_limit(self) -> None:
        """This may still raise OutOfTime, but nothing after it will."""
        with self._lock:
            self._seconds = math.inf
        # The interpreter raises a pending exception when a loop goes round. It could be cancelled
        # instead, but after that Python 3.11 hangs as soon as a debugger or coverage traces it.
        for _ in range(2):
            pass

    def _watch(self, ended: threading.Event) -> None:
        while not ended.wait(_SECONDS_BETWEEN_LOOKS):
            with self._lock:
                if time.monotonic() - self._began > self._seconds:
                    self._began = time.monotonic()
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(
                        self._watched, ctypes.py_object(OutOfTime)
                    )
