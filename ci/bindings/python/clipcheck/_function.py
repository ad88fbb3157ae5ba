"""Calls the user's function with the parts of a case that its parameters name."""

from __future__ import annotations

import importlib
import inspect
from collections.abc import Callable, Collection, Iterator
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._batch import PARTS
from ._watchdog import Watchdog

Arrays = Literal["numpy", "list", "torch"]


class Raised(Exception):
    """The user's function raised the exception that is the cause of this one."""


def map_arrays(change: Callable[[NDArray[Any]], Any], value: Any) -> Any:
    """Changes an array, or each array of a list or of a named tuple such as a camera."""
    if isinstance(value, (np.ndarray, np.generic)):
        return change(value)  # type: ignore[arg-type]
    if isinstance(value, list):
        return [map_arrays(change, item) for item in value]
    if isinstance(value, tuple):
        return type(value)(*(map_arrays(change, item) for item in value))
    return value


def _converter(arrays: str) -> Callable[[NDArray[Any]], Any] | None:
    if arrays == "numpy":
        return None
    if arrays == "list":
        return lambda array: array.tolist()
    if arrays == "torch":
        torch = importlib.import_module("torch")
        return lambda array: torch.from_numpy(np.array(array))
    raise ValueError(f'arrays must be "numpy", "list" or "torch", and not {arrays!r}')


def _arrays_named_by(parameter: inspect.Parameter) -> Arrays | None:
    # The annotation may be a type or its text, so both are read as text.
    text = str(parameter.annotation).removeprefix("<class '").removeprefix("typing.").lower()
    if "tensor" in text:
        return "torch"
    if "array" in text:
        return "numpy"
    return "list" if text.startswith(("list", "sequence", "collections.abc.sequence")) else None


def _parameters_of(function: Callable[..., Any]) -> list[inspect.Parameter]:
    try:
        # A PyTorch module passes its arguments on to forward().
        return list(inspect.signature(getattr(function, "forward", function)).parameters.values())
    except ValueError:
        # A function of an extension module may have no signature. It gets the vertices alone.
        return [inspect.Parameter("vertices", inspect.Parameter.POSITIONAL_ONLY)]


class Function:
    """The first parameter that is not named after a field gets the vertices."""

    def __init__(
        self, function: Callable[..., Any], fields: Collection[str], arrays: Arrays | None
    ) -> None:
        self._function = function
        self.watchdog = Watchdog()
        self._parameters: list[inspect.Parameter] = []
        self._vertices: str | None = None
        everything = _parameters_of(function)
        for place, parameter in enumerate(everything):
            is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
            is_required = parameter.default is parameter.empty and not is_variadic
            if parameter.name in fields:
                self._parameters.append(parameter)
            elif self._vertices is None and (is_required or place == 0):
                self._vertices = parameter.name
                self._parameters.append(parameter)
            elif is_required:
                raise TypeError(
                    f"clipcheck has nothing to pass as {parameter.name!r}. One parameter gets the "
                    f"vertices, and the others need a default or one of these names: "
                    f"{', '.join(sorted(fields))}"
                )
        # A decorator's wrapper may take only *args, so names are used only where they must be.
        self._by_position = {
            mine.name
            for mine, declared in zip(self._parameters, everything)
            if mine is declared and mine.kind != mine.KEYWORD_ONLY
        }
        self.wanted = {each.name for each in self._parameters if each.name in fields}
        self.required = {each.name for each in self._parameters if each.default is each.empty}
        #: The fields that the function needs, and that no case has had so far.
        self.unfilled = self.wanted & self.required & set(PARTS)
        self.has_been_called = False
        self.stated_arrays = arrays or next(
            filter(None, map(_arrays_named_by, self._parameters)), None
        )
        self._convert = _converter(self.stated_arrays or "numpy")

    def __call__(self, vertices: Any, fields: dict[str, Any]) -> Any:
        positional, named = [], {}
        for parameter in self._parameters:
            name = parameter.name
            value = vertices if name == self._vertices else fields.get(name)
            if value is None and parameter.default is not parameter.empty:
                value = parameter.default
            elif self._convert is not None:
                value = map_arrays(self._convert, value)
            if name in self._by_position:
                positional.append(value)
            else:
                named[name] = value
        self.has_been_called = True
        self.watchdog.note_call()
        try:
            result = self._function(*positional, **named)
            return list(result) if isinstance(result, Iterator) else result
        except (Exception, SystemExit) as error:
            raise Raised from error
