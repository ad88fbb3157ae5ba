"""Reads a batch of cases in the binary protocol of docs/reference/protocols.md."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._values import DTYPES, Counts, Floats

# These are in the order of their codes.
_PRIMITIVES = (
    "point",
    "line",
    "triangle",
    "polygon",
    "polyline",
    "rings",
    "rectangle",
    "box",
    "oriented-box",
    "sphere",
)
_SCALARS = tuple(DTYPES)
_DIMENSIONS = {
    "gl": 4,
    "vulkan": 4,
    "d3d": 4,
    "metal": 4,
    "webgpu": 4,
    "phigs": 4,
    "window": 2,
    "box": 3,
    "frustum": 3,
    "planes": 3,
    "view": 3,
    "clip_polygon": 2,
    "clip_box": 3,
}
_CONVENTIONS = tuple(_DIMENSIONS)
_MODES = ("half_open", "depth_clamp", "projective")
_FLAGS = (*_MODES, "last", "left_handed", "matrix", "orthographic")

# The columns of a case's row.
_COUNT, _PRIMITIVE, _SCALAR, _CONVENTION, _ATTRIBUTES, _PLANES, _FLAG_SUM, _VOLUME = range(8)
_FIRST_PLANE = 11

#: The parts that only some cases have, each with settings that give it.
PARTS = {
    "window": 'convention="window"',
    "z_min": 'convention="frustum"',
    "planes": 'planes=2, or convention="planes" and planes=6 for a culler',
    "matrix": "matrix=True",
    "rectangle": 'primitives=["rectangle"]',
    "clip_rectangle": 'convention="clip_polygon" and primitives=["rectangle"]',
    "clip_polygon": 'convention="clip_polygon"',
    "clip_box": 'convention="clip_box"',
    "camera": 'convention="view"',
    "box": 'primitives=["box"]',
    "sphere": 'primitives=["sphere"]',
    "model": 'primitives=["oriented-box"]',
}

#: The names of the parameters by which a function can ask for the rest of a case.
FIELDS = frozenset({"primitive", "scalar", "convention", "provoking", *_MODES, *PARTS})


# Each number of these is an array, a list or a tensor, as the function asked. In a batch it has a
# first axis for the cases.
class Box(NamedTuple):
    min: Any
    max: Any


class Sphere(NamedTuple):
    center: Any
    radius: Any


class Rectangle(NamedTuple):
    center: Any
    size: Any
    angle_degrees: Any


class Camera(NamedTuple):
    """The sides are given at a distance of 1. A side or a far plane that is absent is infinite."""

    x_slope: Any
    y_slope: Any
    near: Any
    far: Any
    left: Any
    right: Any
    bottom: Any
    top: Any
    near_plane: Any
    view: Any
    left_handed: bool
    orthographic: bool


class _Columns:
    """Hands out the columns of some rows, from left to right."""

    def __init__(self, rows: NDArray[Any]) -> None:
        self._rest = rows

    def take(self, *shape: int) -> NDArray[Any]:
        size = int(np.prod(shape))
        taken, self._rest = self._rest[:, :size], self._rest[:, size:]
        return taken.reshape(len(taken), *shape)

    def rectangle(self) -> Rectangle:
        return Rectangle(self.take(2), self.take(2), self.take())


class Group:
    """Cases of one batch whose rows have the same layout."""

    def __init__(self, batch: Batch, places: Counts) -> None:
        self.places = places
        self.counts: Counts = batch.counts[places]
        self._rows: Floats = batch.rows[places]
        first = self._rows[0]
        self.primitive: str = _PRIMITIVES[int(first[_PRIMITIVE])]
        self.scalar: str = _SCALARS[int(first[_SCALAR])]
        self.convention: str = _CONVENTIONS[int(first[_CONVENTION])]
        self._flags = {name: bool(int(first[_FLAG_SUM]) >> i & 1) for i, name in enumerate(_FLAGS)}
        self.attributes = int(self._rows[:, _ATTRIBUTES].max())
        self.answer_dimensions = _DIMENSIONS[self.convention]
        self.dimensions = 3 if self._flags["matrix"] else self.answer_dimensions

        is_whole_batch = len(places) == len(batch.rows)
        rows: Any = slice(None) if is_whole_batch else rows_of(batch.firsts[places], self.counts)
        vertices = batch.vertices[rows, : 4 + self.attributes]
        if self.dimensions < 4:
            vertices = np.delete(vertices, np.s_[self.dimensions : 4], axis=1)
        self.vertices = np.ascontiguousarray(vertices, dtype=DTYPES[self.scalar])
        self.starts_part = batch.starts_part[rows]

    def fields(self, wanted: Collection[str]) -> dict[str, Any]:
        """Those of the wanted fields that these cases have. An array has a row for each case."""
        if not wanted:
            return {}
        fields: dict[str, Any] = {
            "primitive": self.primitive,
            "scalar": self.scalar,
            "convention": self.convention,
            "provoking": "last" if self._flags["last"] else "first",
            **{name: self._flags[name] for name in _MODES},
            **dict(self._numbers()),
        }
        return {name: value for name, value in fields.items() if name in wanted}

    def _numbers(self) -> Iterator[tuple[str, Any]]:
        # A side of a window may be infinite, and no type of whole numbers holds that.
        is_whole = self.scalar.startswith("i")
        fits = not is_whole or np.isfinite(self._rows).all()
        rows = self._rows.astype(DTYPES[self.scalar]) if fits else self._rows
        volume = rows[:, _VOLUME:_FIRST_PLANE]
        rest = _Columns(rows[:, _FIRST_PLANE:])
        if planes := int(rows[0, _PLANES]):
            yield "planes", rest.take(planes, 4)
        if self._flags["matrix"]:
            yield "matrix", rest.take(4, 4)
        if self.primitive == "rectangle":
            yield "rectangle", rest.rectangle()
            if self.convention == "clip_polygon":
                yield "clip_rectangle", rest.rectangle()
        yield from self._volume(volume, rest)
        if self.primitive in ("box", "oriented-box", "sphere"):
            box, sphere = Box(rest.take(3), rest.take(3)), Sphere(rest.take(3), rest.take())
            yield ("sphere", sphere) if self.primitive == "sphere" else ("box", box)
            yield "model", rest.take(4, 4)

    def _volume(self, volume: NDArray[Any], rest: _Columns) -> Iterator[tuple[str, Any]]:
        if self.convention == "window":
            yield "window", volume
        elif self.convention == "frustum":
            yield "z_min", volume[:, 0]
        elif self.convention == "clip_polygon":
            yield "clip_polygon", rest.take(int(volume[0, 0]), 2)
        elif self.convention == "clip_box":
            yield "clip_box", Box(rest.take(3), rest.take(3))
        elif self.convention == "view":
            modes = self._flags["left_handed"], self._flags["orthographic"]
            numbers = *volume.T, *rest.take(4).T, rest.take(4), rest.take(4, 4)
            yield "camera", Camera._make((*numbers, *modes))


class Batch:
    def __init__(self, message: bytearray) -> None:
        numbers = np.frombuffer(message, dtype="<f8")
        count, columns, total, width = (int(x) for x in numbers[:4])
        first_vertex = 5 + count * columns
        first_start = first_vertex + total * width
        self.rows: Floats = numbers[5:first_vertex].reshape(count, columns)
        self.vertices: Floats = numbers[first_vertex:first_start].reshape(total, width)
        self.counts: Counts = self.rows[:, _COUNT].astype(np.intp)
        self.firsts: Counts = np.cumsum(self.counts) - self.counts
        self.starts_part = np.zeros(total, dtype=bool)
        self.starts_part[numbers[first_start:].astype(np.intp)] = True

    def groups(self, *, primitive: bool, count: bool, attributes: bool) -> list[Group]:
        """Splits the cases by their layout, and by each feature whose argument is true."""
        rows = self.rows
        # Points to polylines differ only in their vertices. The others have fields or parts.
        is_plain = rows[:, _PRIMITIVE] < _PRIMITIVES.index("rings")
        has_corners = rows[:, _CONVENTION] == _CONVENTIONS.index("clip_polygon")
        keys = np.stack(
            [
                rows[:, _SCALAR],
                rows[:, _CONVENTION],
                rows[:, _PLANES],
                rows[:, _FLAG_SUM],
                np.where(has_corners, rows[:, _VOLUME], 0),
                np.where(is_plain & (not primitive), 0, rows[:, _PRIMITIVE]),
                rows[:, _COUNT] * count,
                rows[:, _ATTRIBUTES] * attributes,
            ]
        )
        if (keys == keys[:, :1]).all():
            return [Group(self, np.arange(len(rows)))]
        order = np.lexsort(keys)
        cuts = np.flatnonzero(np.diff(keys[:, order]).any(axis=0)) + 1
        return [Group(self, places) for places in np.split(order, cuts)]

    def with_small_batches(self, group: Group) -> list[Group]:
        """Splits off 1, 2, 3 and 4 cases. Code such as squeeze() mixes up axes of those sizes."""
        pieces = np.split(group.places, np.cumsum([1, 2, 3, 4]))
        return [Group(self, places) for places in pieces if len(places)]


def rows_of(firsts: Counts, counts: Counts) -> Counts:
    """The rows of several ranges, one range after another."""
    rows: Counts = np.repeat(firsts - (np.cumsum(counts) - counts), counts)
    return rows + np.arange(len(rows))
