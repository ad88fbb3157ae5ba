"""Checks a clipper against exact arithmetic.

    clipcheck.check(my_clip, primitives=["triangle"])

The manual's page is docs/guide/use-from-python.md.
"""

import importlib
from typing import TYPE_CHECKING

from ._answers import SKIP
from ._batch import Box, Camera, Rectangle, Sphere
from ._exact import Case, Clipped, clip, clip_all
from ._report import Finding, Report
from ._run import check, verify

__all__ = [
    "SKIP",
    "Box",
    "Camera",
    "Case",
    "Clipped",
    "Finding",
    "Rectangle",
    "Report",
    "Sphere",
    "check",
    "clip",
    "clip_all",
    "verify",
]

if TYPE_CHECKING:
    from . import strategies as strategies  # noqa: F401
else:

    def __getattr__(name):
        # Hypothesis is optional, so it is imported only when a strategy is asked for.
        if name == "strategies":
            return importlib.import_module(".strategies", __name__)
        raise AttributeError(f"module 'clipcheck' has no attribute {name!r}")
