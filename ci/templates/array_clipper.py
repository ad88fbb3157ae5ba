"""Clips a whole batch at once, in clipcheck's binary protocol. Put your own in place of clip()."""

import json
import sys

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Counts = NDArray[np.intp]

PROFILE = {
    "protocol": 2,
    "name": "example",
    "scalar": "f64",
    "convention": "gl",
    "primitives": ["triangle", "polygon"],
    "attributes": True,
    "output": "polygon",
}


def cut(counts: Counts, vertices: Floats, d: Floats) -> tuple[Counts, Floats]:
    """Keeps what has a distance d >= 0."""
    ends = np.cumsum(counts)
    following = np.arange(1, len(d) + 1)
    following[ends[counts > 0] - 1] -= counts[counts > 0]
    inside = d >= 0
    crosses = inside != inside[following]

    # Start at the inside end, so that neighbours get the same point on a shared edge.
    edges = np.flatnonzero(crosses)
    a = np.where(inside[edges], edges, following[edges])
    b = np.where(inside[edges], following[edges], edges)
    t = d[a] / (d[a] - d[b])
    start = vertices.take(a, axis=0)

    # Each vertex gives itself if it is inside, and then a new one if its edge crosses.
    given = inside.astype(np.intp) + crosses
    before = np.concatenate([[0], np.cumsum(given)])
    kept = np.repeat(vertices, given, axis=0)
    kept[before[edges + 1] - 1] = start + t[:, None] * (vertices.take(b, axis=0) - start)
    return before[ends] - before[ends - counts], kept


def clip(counts: Counts, vertices: Floats) -> tuple[Counts, Floats]:
    """Polygon i has the next counts[i] rows. A row is x, y, z, w, and then the attributes."""
    for axis in range(3):
        for sign in (1, -1):
            counts, vertices = cut(counts, vertices, vertices[:, 3] + sign * vertices[:, axis])
    return counts, vertices


def read(count: int) -> Floats:
    data = sys.stdin.buffer.read(8 * count)
    if len(data) < 8 * count:
        sys.exit()
    return np.frombuffer(bytearray(data), dtype=np.float64)


def main() -> None:
    print(json.dumps(PROFILE), flush=True)
    while True:
        count, columns, total, width, starts = (int(x) for x in read(5))
        cases = read(count * columns).reshape(count, columns)
        vertices = read(total * width).reshape(total, width)
        read(starts)
        counts, kept = clip(cases[:, 0].astype(np.intp), vertices)
        for part in ([count, 1, len(kept), kept.shape[1], 0], counts, kept):
            sys.stdout.buffer.write(np.ascontiguousarray(part, dtype=np.float64).tobytes())
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
