"""clipcheck's hard cases, for Hypothesis.

    @given(clipcheck.strategies.cases(primitives=["triangle"]))
    def test_clip(case):
        assert len(my_clip(case.vertices)) <= 9
"""

from __future__ import annotations

import functools
import json
import math
import warnings
from collections.abc import Callable
from typing import Any

import hypothesis
from hypothesis import strategies as st

from ._answers import SKIP
from ._exact import Case
from ._program import output_of
from ._run import verify
from ._values import as_json

__all__ = ["cases"]

# This many cases take a fraction of a second to generate, and a test draws a hundred by default.
_POOL = 4000

# Hypothesis gives up on an example that needs over 8 KiB of choices.
_MOST_NUMBERS = 200

# The keys of a golden record that are about its answer, or its place in the corpus.
_NOT_OF_THE_CASE = (
    "id",
    "index",
    "tags",
    "exact",
    "rounded",
    "core",
    "outcome",
    "tolerance",
    "visible",
    "mirrored",
)

# The keys whose numbers are shrunk. A matrix, a camera and planes stay as they are.
_SHRUNK = ("vertices", "attributes", "rings", "window", "rectangle", "box", "sphere")

# For each number, Hypothesis draws a level, and shrinks it toward 0. Levels under _SMALL stand for
# themselves, and the next 53 round the number to so many bits. All the others leave it as it is,
# so that nearly every case is at first as hard as it was generated.
_SMALL = 5
_LEVELS = st.integers(0, 2**16 - 1)


def _simplified(size: float, level: int) -> float:
    if level < _SMALL:
        return level
    fraction, exponent = math.frexp(size)
    bits = min(level - _SMALL + 1, 53)
    return type(size)(math.ldexp(math.floor(math.ldexp(fraction, bits)), exponent - bits))


def _map_numbers(change: Callable[[float], float], value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _map_numbers(change, item) for key, item in value.items()}
    if isinstance(value, list):
        return [_map_numbers(change, item) for item in value]
    return change(value) if isinstance(value, (int, float)) else value


def _sizes_in(case: dict[str, Any]) -> list[float]:
    """Numbers of one size shrink together, so that a vertex with x = -w stays on its plane."""
    sizes: dict[float, float] = {}
    _map_numbers(lambda x: sizes.setdefault(abs(x), x), [case.get(key) for key in _SHRUNK])
    return [size for size in sizes if size != 0]


def _pool(profile: dict[str, Any], seed: int, level: str) -> list[dict[str, Any]]:
    lines = output_of(
        "corpus",
        "generate",
        "--profile",
        json.dumps(profile),
        "--cases",
        str(_POOL),
        "--seed",
        str(seed),
        "--level",
        level,
    ).splitlines()
    found = (
        {
            key: value
            for key, value in json.loads(line).items()
            if not key.startswith(_NOT_OF_THE_CASE)
        }
        for line in lines[1:]
    )
    return [case for case in found if len(_sizes_in(case)) <= _MOST_NUMBERS]


def cases(*, seed: int = 1, level: str = "standard", **profile: Any) -> st.SearchStrategy[Case]:
    """Cases that a clipper with these profile keys takes. The defaults are those of verify()."""
    keys = as_json({"scalar": "f64", "primitives": ["triangle"], **profile})
    pool = _pool(keys, seed, level)

    @functools.lru_cache(maxsize=_POOL)
    def is_taken(text: str) -> bool:
        # Simpler numbers can make a polygon concave, or turn a box inside out. The program knows
        # what a profile takes, so it is asked whether it would send the case.
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return verify(lambda _: SKIP, replay=text, level=level, **keys).cases > 0
        except ValueError:
            return False

    @st.composite
    def drawn(draw: st.DrawFn) -> Case:
        hard = pool[draw(st.integers(0, len(pool) - 1))]
        # Hypothesis makes many examples by copying one draw over another. Numbers that draw the
        # same level become equal, so that such an example is a new and more degenerate case.
        by_level: dict[int, float] = {}
        sizes = {
            size: by_level.setdefault(each := draw(_LEVELS), _simplified(size, each))
            for size in _sizes_in(hard)
        }

        def simpler(x: float) -> float:
            return x and (sizes[x] if x > 0 else 0 - sizes[-x])

        case = {
            key: _map_numbers(simpler, value) if key in _SHRUNK else value
            for key, value in hard.items()
        }
        hypothesis.assume(case == hard or is_taken(json.dumps(case)))
        return Case(case)

    return drawn()
