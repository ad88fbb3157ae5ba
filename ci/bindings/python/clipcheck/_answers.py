"""Reads what the user's function returns, and writes it as a batch of answers."""

from __future__ import annotations

import contextlib
import enum
import reprlib
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._batch import Group, rows_of
from ._values import Counts, Floats, as_array

# How many numbers each of a culler's answers has.
_SUMMARIES = {"visible": 1, "area": 1, "depth_range": 2, "bounds": 4}
_SKIPPED = -1


class Skip(enum.Enum):
    SKIP = "skip"


#: A function returns this for a case that it does not take.
SKIP = Skip.SKIP


class NotAnAnswer(Exception):
    """The function returned something that cannot be read as an answer."""


class Answers(NamedTuple):
    """The answers to the cases of a group, with their rows one after another."""

    counts: Counts
    rows: Floats
    starts: Sequence[int] = ()  # the rows at which a part begins


def _array(value: Any) -> NDArray[Any]:
    if isinstance(value, np.ma.MaskedArray):
        raise NotAnAnswer("the mask of a masked array is not read; return the rows that are kept")
    with contextlib.suppress(TypeError, ValueError):
        array = as_array(value)
        if array.dtype.kind in "biuf":
            return array
        if array.dtype == object:
            # Fractions come here. Unlike NumPy, float() does not take None for NaN.
            return np.reshape([float(x) for x in array.flat], array.shape)
    raise NotAnAnswer(f"{reprlib.repr(value)} is not an array of numbers")


def _numbers(value: Any) -> Floats:
    # This copies, because a function may write each answer into the same buffer.
    return _array(value).astype(np.float64)


def _depth(value: Any) -> int:
    """How deeply the numbers are nested. Unlike an array, a list may be ragged."""
    if isinstance(value, (list, tuple)):
        return 1 + next((_depth(item) for item in value if not _is_empty(item)), bool(value))
    return int(getattr(value, "ndim", 0))


def _is_empty(value: Any) -> bool:
    return (isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) > 0) and len(value) == 0


def _may_select_two(value: Any) -> bool:
    return len(value) == 2 and (_depth(value) == 1 or _array(value).dtype == bool)


class Reader:
    """Reads the answers to the cases of one group."""

    def __init__(self, group: Group, output: str) -> None:
        self._group, self._output = group, output
        self._is_summary = output in _SUMMARIES
        self._width = _SUMMARIES.get(output, group.answer_dimensions + group.attributes)

    def parts_of(self, result: Any) -> list[Floats] | None:
        """The rows of each part of one answer, or None if the case is skipped."""
        if result is SKIP:
            return None
        if result is None:
            return []
        if self._is_summary:
            rows = self._summaries(_numbers(result), 1)
            return [] if self._output == "visible" and not rows[0, 0] else [rows]
        if _depth(result) < 3:
            return [self._vertices(_numbers(result))]
        parts = [self._vertices(_numbers(part)) for part in result]
        return [np.concatenate(parts)] if self._output == "triangles" and parts else parts

    def joined(self, answers: Iterable[list[Floats] | None]) -> Answers:
        counts, rows, starts, total = [], [np.empty((0, self._width))], [], 0
        for parts in answers:
            first = total
            for part in parts or ():
                if total > first and len(part):
                    starts.append(total)
                rows.append(part)
                total += len(part)
            counts.append(_SKIPPED if parts is None else total - first)
        return Answers(np.array(counts, dtype=np.intp), np.concatenate(rows), starts)

    def of_batch(self, result: Any) -> Answers:
        cases = len(self._group.places)
        if isinstance(result, tuple) and len(result) == 2:
            # The counts are nested less deeply than the vertices, unless there are no vertices.
            selector, values = sorted(result, key=lambda item: (_is_empty(item), _depth(item)))
            is_pair = _depth(selector) > 0 and (
                _is_empty(values) or _depth(selector) < _depth(values)
            )
            # A tuple may also be the two answers to a batch of two.
            if is_pair and (cases != 2 or _may_select_two(selector)):
                return self._selected(_numbers(values), _array(selector))
        if self._is_summary and hasattr(result, "ndim"):
            rows = self._summaries(_numbers(result), cases)
            return self._selected(rows, (rows[:, 0] != 0) | (self._output != "visible"))
        if _depth(result) == 0 or len(result) != cases:
            raise NotAnAnswer(
                f"a batch of {cases} needs a list of {cases} answers or a tuple (vertices, "
                f"counts), and not {reprlib.repr(result)}"
            )
        return self.joined(self.parts_of(each) for each in result)

    def _selected(self, values: Floats, selector: NDArray[Any]) -> Answers:
        """`selector` has a count or a flag for each case, or a flag for each row of `values`."""
        cases = len(self._group.places)
        if self._is_summary:
            values = self._summaries(values, cases)[:, None]
        is_padded = values.ndim == 3 and len(values) == cases
        if is_padded and selector.dtype == bool and selector.shape in ((cases,), values.shape[:2]):
            kept = np.broadcast_to(selector.reshape(cases, -1), values.shape[:2])
            return Answers(kept.sum(axis=1), self._vertices(values[kept]))
        if selector.shape == (cases,) and selector.dtype.kind in "iuf":
            counts = selector.astype(np.intp)
            sizes = np.maximum(counts, 0)
            are_counts = (counts == selector).all() and counts.min() >= _SKIPPED
            if are_counts and is_padded and sizes.max() <= values.shape[1]:
                values = values[np.arange(values.shape[1]) < sizes[:, None]]
            if are_counts and values.ndim < 3 and sizes.sum() == len(values):
                return Answers(counts, self._vertices(values))
        raise NotAnAnswer(
            f"for a batch of {cases}, the counts {reprlib.repr(selector.tolist())} do not fit "
            f"vertices of the shape {values.shape}"
        )

    def _vertices(self, numbers: Floats) -> Floats:
        if numbers.size == 0 or (numbers.ndim in (1, 2) and numbers.shape[-1] == self._width):
            return numbers.reshape(-1, self._width)
        if numbers.ndim == 0:
            raise NotAnAnswer(
                "it has a lone number or a flag where vertices are needed; return [] if nothing is "
                'left, or give a culler an output such as output="visible"'
            )
        raise NotAnAnswer(
            f"its shape is {numbers.shape}, but a vertex has {self._group.answer_dimensions} "
            f"coordinates and then {self._group.attributes} attributes"
        )

    def _summaries(self, numbers: Floats, cases: int) -> Floats:
        is_a_flag_amiss = self._output == "visible" and not np.isin(numbers, (0, 1)).all()
        if numbers.size != cases * self._width or is_a_flag_amiss:
            needed = "True or False" if self._output == "visible" else f"{self._width} number(s)"
            raise NotAnAnswer(
                f'the output "{self._output}" needs {needed} for a case, and not '
                f"{reprlib.repr(numbers.tolist())}"
            )
        return numbers.reshape(cases, self._width)


def reply_of(answered: Sequence[tuple[Group, Answers]], output: str) -> list[Floats]:
    """Puts the answers of all groups back in the order of the batch, as the protocol's arrays."""
    counts = np.empty(sum(len(group.places) for group, _ in answered), dtype=np.intp)
    for group, answers in answered:
        counts[group.places] = answers.counts
    sizes = np.maximum(counts, 0)
    firsts = np.cumsum(sizes) - sizes
    width = 4 + max(group.attributes for group, _ in answered)
    rows = answered[0][1].rows
    starts = list(answered[0][1].starts)
    is_laid_out = len(answered) == 1 and answered[0][0].answer_dimensions == 4
    if not is_laid_out or rows.shape[1] != width:
        rows, starts = np.zeros((sizes.sum(), width)), []
        for group, answers in answered:
            places = rows_of(firsts[group.places], sizes[group.places])
            position = _SUMMARIES.get(output, group.answer_dimensions)
            rows[places, :position] = answers.rows[:, :position]
            rows[places, 4 : 4 + group.attributes] = answers.rows[:, position:]
            starts += places[list(answers.starts)].tolist()
    header = len(counts), 1, len(rows), width, len(starts)
    parts = header, counts, rows, sorted(starts)
    return [np.ascontiguousarray(part, dtype="<f8").reshape(-1) for part in parts]
