"""Finds the clipcheck program, and passes on what it says."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

_PREFIX = "clipcheck: "
_WARNING = _PREFIX + "warning: "
_FOLDER = Path(__file__).parent


def program() -> str:
    """The path of the program: the one that the user names, or the one in this package."""
    named = os.environ.get("CLIPCHECK_PROGRAM")
    found = named or shutil.which("clipcheck", path=_FOLDER / "program" / "bin")
    if not found:
        raise FileNotFoundError(
            "this copy of the package holds no program; install it with pip, or set "
            "CLIPCHECK_PROGRAM to the path of clipcheck"
        )
    return found


def without_warnings(text: str) -> str:
    """Turns the program's warnings into Python's, and returns the rest of its text."""
    # A warning should point at the user's line, which is the first outside this package.
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and Path(frame.f_code.co_filename).parent == _FOLDER:
        frame, level = frame.f_back, level + 1
    rest = []
    # The place of a case that was piped to the program means nothing to the user.
    for line in re.sub(r"standard input:\d+: ", "", text).splitlines():
        if line.startswith(_WARNING):
            warnings.warn(line.removeprefix(_WARNING), stacklevel=level)
        else:
            rest.append(line)
    return "\n".join(rest)


def error_from(text: str, status: int) -> Exception:
    """The error for a program that ended without a result. Status 2 means bad input."""
    message = without_warnings(text).removeprefix(_PREFIX)
    if status == 2:
        return ValueError(message)
    return RuntimeError(f"clipcheck ended with status {status}\n{message}")


def output_of(*arguments: str, feed: str = "") -> str:
    """Runs a command of the program to its end."""
    done = subprocess.run(
        [program(), *arguments], input=feed, capture_output=True, encoding="utf-8", check=False
    )
    if done.returncode != 0:
        raise error_from(done.stderr, done.returncode)
    without_warnings(done.stderr)
    return done.stdout
