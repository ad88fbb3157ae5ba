"""Converts the lists, arrays and tensors that users have."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Counts = NDArray[np.intp]

DTYPES: dict[str, type[Any]] = {
    "f32": np.float32,
    "f64": np.float64,
    "i32": np.int32,
    "i64": np.int64,
}

# A JSON number is read as a double, which holds every whole number up to this.
_LARGEST_EXACT = 2**53


def is_tensor(value: object) -> bool:
    return hasattr(value, "detach")


def as_array(value: Any) -> NDArray[Any]:
    """A tensor may be on a GPU or need a gradient, and then NumPy cannot read it by itself."""
    if is_tensor(value):
        # NumPy has no bfloat16.
        tensor = value.detach().cpu()
        return np.asarray((tensor.double() if tensor.is_floating_point() else tensor).numpy())
    return np.asarray(_without_tensors(value))


def _without_tensors(value: Any) -> Any:
    if is_tensor(value):
        return value.tolist()
    if not isinstance(value, (list, tuple)) or not value or type(value[0]) is float:
        return value
    return [_without_tensors(item) for item in value]


def as_json(value: Any) -> Any:
    """Plain lists, numbers and text. A number that JSON would round is written as text."""
    if isinstance(value, float):
        return value if math.isfinite(value) else str(float(value))
    if isinstance(value, int):
        return str(value) if abs(value) > _LARGEST_EXACT else value
    if hasattr(value, "_asdict") and set(value._fields) & {"min", "center"}:
        return as_json(value._asdict())  # a Box, a Sphere or a Rectangle
    if isinstance(value, (type, np.dtype)):
        dtype = np.dtype(value)
        return f"{dtype.kind}{8 * dtype.itemsize}"  # a scalar, such as "f32"
    if isinstance(value, (list, tuple, set, frozenset)):
        return [as_json(item) for item in value]
    if isinstance(value, Mapping):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, (Fraction, Decimal)):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return as_json(value.tolist())
    return value
