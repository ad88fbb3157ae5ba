"""Cases, and their exact answers."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from ._oracle import shared_oracle
from ._program import output_of
from ._values import DTYPES, as_json

Points = list[tuple[Fraction, ...]]


def _fraction(text: str) -> Fraction:
    # This is several times as fast as Fraction(text), which uses a regular expression.
    top, _, bottom = text.partition("/")
    return Fraction(int(top), int(bottom)) if bottom else Fraction(int(top))


def _points(rows: Iterable[Iterable[str]]) -> Points:
    return [tuple(map(_fraction, row)) for row in rows]


def _as_float(number: Any) -> float:
    return float(Fraction(number)) if "/" in str(number) else float(number)


class Case:
    """One primitive and its volume. The keys are those of a case in docs/reference/formats.md.

    Case([[0, 0, 0, 1], [3, 1, 0, 1]])
    Case([[1, 1], [9, 2]], window=[0, 0, 4, 4])
    Case(matrix=m, sphere={"center": [0, 0, -5], "radius": 3})
    """

    def __init__(self, vertices: Any = None, /, **keys: Any) -> None:
        if isinstance(vertices, Case):
            vertices = vertices.json
        if isinstance(vertices, Mapping):
            keys = {**vertices, **keys}
        elif vertices is not None:
            if getattr(vertices, "ndim", 2) > 2:
                raise ValueError("this array holds several primitives; use clip_all for a batch")
            keys["vertices"] = vertices
            if str(getattr(vertices, "dtype", "")).endswith("float32"):
                keys.setdefault("scalar", "f32")
        self.json: dict[str, Any] = as_json(keys)

    @property
    def vertices(self) -> Any:
        """An array of the case's scalar, with each vertex's position and then its attributes."""
        if "vertices" not in self.json:
            raise AttributeError(f"this case has no vertices, but {', '.join(self.json)}")
        tables = [self.json[key] for key in ("vertices", "attributes") if key in self.json]
        numbers = np.hstack([[[_as_float(x) for x in row] for row in table] for table in tables])
        return numbers.astype(DTYPES[self.json.get("scalar", "f64")])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Case) and self.json == other.json

    def __repr__(self) -> str:
        return f"Case({', '.join(f'{key}={value!r}' for key, value in self.json.items())})"

    def _repr_svg_(self) -> str:
        with tempfile.TemporaryDirectory(prefix="clipcheck-") as folder:
            picture = Path(folder, "case.svg")
            output_of("show", "-", "--out", str(picture), feed=json.dumps(self.json))
            return picture.read_text(encoding="utf-8")


class Clipped:
    """The exact answer to a case. `json` has all that `clipcheck clip` prints."""

    def __init__(self, case: Case, record: dict[str, Any]) -> None:
        self.case = case
        self.json = record

    def _get(self, key: str) -> Any:
        if key not in self.json:
            raise AttributeError(f"the answer to this kind of case has no {key}")
        return self.json[key]

    @property
    def exact(self) -> Points:
        """The vertices that are left."""
        return _points(self._get("exact"))

    @property
    def rounded(self) -> list[list[float]]:
        """The same vertices, correctly rounded to the case's scalar."""
        rounded: list[list[float]] = self._get("rounded")
        return rounded

    @property
    def exact_attributes(self) -> Points:
        return _points(self._get("exact_attributes"))

    @property
    def exact_parts(self) -> list[Points]:
        """The runs of a polyline, or the rings of a polygon with holes."""
        return [_points(part) for part in self._get("exact_parts")]

    @property
    def exact_area(self) -> Fraction:
        return _fraction(self._get("exact_area"))

    @property
    def exact_bounds(self) -> tuple[Fraction, ...] | None:
        """For a box: xmin, ymin, xmax and ymax of its visible part, if it has one."""
        bounds = self._get("exact_bounds")
        return None if bounds is None else _points([bounds])[0]

    @property
    def visible(self) -> bool:
        return bool(self.json["visible"] if "visible" in self.json else self._get("exact"))

    def __bool__(self) -> bool:
        return self.visible

    def __repr__(self) -> str:
        shown = "exact" if "exact" in self.json else "visible"
        return f"Clipped({shown}={self.json[shown]!r})"

    def _repr_svg_(self) -> str:
        return self.case._repr_svg_()


def clip(vertices: Any = None, /, **keys: Any) -> Clipped:
    """Clips one primitive exactly. It takes what Case takes, and raises ValueError for a bad case.

    >>> clip([[0, 0, 0, 1], [3, 1, 0, 1]]).exact[1]
    (Fraction(1, 1), Fraction(1, 3), Fraction(0, 1), Fraction(1, 1))
    """
    case = Case(vertices, **keys)
    return Clipped(case, shared_oracle().answer_to(case.json))


def clip_all(primitives: Iterable[Any], /, **keys: Any) -> list[Clipped]:
    """Clips each primitive of a list, or of an array of the shape (cases, n, 4)."""
    return [clip(each, **keys) for each in primitives]
