"""The ways in which a message of cases becomes calls of the user's function."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._answers import SKIP, Answers, NotAnAnswer, Reader, reply_of
from ._batch import FIELDS, Batch, Group
from ._function import Function, map_arrays
from ._values import DTYPES, Floats, as_array

BATCH_FIELDS = FIELDS | {"counts", "starts"}
IMAGE_FIELDS = FIELDS | {"viewport", "size", "tile"}


def _fields_of(group: Group, function: Function) -> dict[str, Any]:
    fields = group.fields(function.wanted)
    function.unfilled -= fields.keys()
    # A loop over the user planes should work when a case has none.
    if "planes" in function.required:
        fields.setdefault("planes", np.empty((len(group.places), 0, 4), DTYPES[group.scalar]))
    return fields


def _each_primitive(group: Group) -> list[Any]:
    """The vertices of each case. For rings, that is a list of rings."""
    ends = np.cumsum(group.counts).tolist()
    rows = [slice(first, end) for first, end in zip([0, *ends], ends)]
    if group.primitive != "rings":
        return [group.vertices[each] for each in rows]
    return [
        np.split(group.vertices[each], np.flatnonzero(group.starts_part[each])) for each in rows
    ]


def one_at_a_time(message: bytearray, function: Function, output: str) -> list[Floats]:
    batch = Batch(message)
    groups = batch.groups(primitive="primitive" in function.wanted, count=False, attributes=True)
    readers = [Reader(group, output) for group in groups]
    calls = {}
    for group, reader in zip(groups, readers):
        fields = _fields_of(group, function)
        for i, (place, vertices) in enumerate(zip(group.places.tolist(), _each_primitive(group))):
            own = {name: map_arrays(lambda rows: rows[i], each) for name, each in fields.items()}
            calls[place] = reader, vertices, own
    # The calls are made in the order of the cases, since a fault may depend on the call before.
    parts = [
        reader.parts_of(function(vertices, own))
        for reader, vertices, own in (calls[place] for place in range(len(calls)))
    ]
    return reply_of(
        [
            (group, reader.joined(parts[place] for place in group.places.tolist()))
            for group, reader in zip(groups, readers)
        ],
        output,
    )


def in_batches(message: bytearray, function: Function, output: str) -> list[Floats]:
    """A function that takes `counts` gets all rows in one table. Any other gets them stacked."""
    is_flat = "counts" in function.wanted
    answered: list[tuple[Group, Answers]] = []
    batch = Batch(message)
    groups = batch.groups(
        primitive="primitive" in function.wanted, count=not is_flat, attributes=False
    )
    if not function.has_been_called:
        groups = [piece for group in groups for piece in batch.with_small_batches(group)]
    for group in groups:
        fields = _fields_of(group, function)
        fields["counts"] = group.counts
        fields["starts"] = np.flatnonzero(group.starts_part)
        vertices: Any = group.vertices
        if group.primitive == "rings" and "starts" not in function.wanted:
            vertices = _each_primitive(group)
        elif not is_flat:
            vertices = vertices.reshape(len(group.places), group.counts[0], -1)
        answered.append((group, Reader(group, output).of_batch(function(vertices, fields))))
    return reply_of(answered, output)


def as_images(message: bytearray, function: Function, output: str) -> list[bytes]:
    """Images need the line protocol, so the message is one case in JSON."""
    case = json.loads(message)
    dtype = DTYPES[case["scalar"]]
    fields: dict[str, Any] = {"size": 1, "provoking": "first", "depth_clamp": False}
    function.unfilled -= case.keys()
    if "planes" in function.required:
        fields["planes"] = np.empty((0, 4), dtype)
    for name in function.wanted & case.keys():
        value = case[name]
        is_in_pixels = name in ("viewport", "tile")
        is_array = isinstance(value, list)
        fields[name] = np.array(value, None if is_in_pixels else dtype) if is_array else value
    columns = [np.array(case[key], dtype) for key in ("vertices", "attributes") if key in case]
    result = function(np.hstack(columns), fields)
    answer = {"skip": True} if result is SKIP else _image_of(result)
    return [(json.dumps({"id": case["id"], **answer}) + "\n").encode()]


def _image_of(result: Any) -> dict[str, Any]:
    layers = result if isinstance(result, Mapping) else {"coverage": result}
    try:
        pixels = as_array(layers["coverage"]).size
        return {
            name: as_array(layer)
            .astype(float)
            .reshape((pixels, -1) if name == "attributes" else pixels)
            .tolist()
            for name, layer in layers.items()
        }
    except (KeyError, TypeError, ValueError) as error:
        raise NotAnAnswer(
            'an image is an array of hits, or a dict of arrays of one size: "coverage", "depth" '
            f'and "attributes" ({error!r})'
        ) from None
