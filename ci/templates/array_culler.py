"""Culls a whole batch at once, in clipcheck's binary protocol.

Put your own in place of boxes_visible() and spheres_visible(). To check screen bounds instead,
change the profile's "output" to "bounds". Then fill the row of each solid that is kept with its
xmin, ymin, xmax and ymax.
"""

import json
import sys

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

PROFILE = {
    "protocol": 2,
    "name": "example",
    "scalar": "f64",
    "convention": "gl",
    "matrix": True,
    "primitives": ["box", "sphere"],
    "output": "visible",
}
SPHERE = 9  # the number of that primitive


def planes_of(matrices: Floats) -> Floats:
    """Gives six planes for each. For a depth from 0 to 1, the near plane would be row 2 alone."""
    xyz, w = matrices[:, :3], matrices[:, 3:]
    return np.hstack([w + xyz, w - xyz])


def boxes_visible(planes: Floats, low: Floats, high: Floats) -> Flags:
    """A box is outside a plane if the corner that lies furthest along the normal is outside."""
    normals = planes[..., :3]
    corners = np.where(normals > 0, high[:, None], low[:, None])
    return np.asarray(((normals * corners).sum(axis=2) + planes[..., 3] >= 0).all(axis=1))


def spheres_visible(planes: Floats, centers: Floats, radii: Floats) -> Flags:
    """The radius is scaled, since the normal of an infinite far plane cannot be normalised."""
    normals = planes[..., :3]
    d = (normals * centers[:, None]).sum(axis=2) + planes[..., 3]
    return np.asarray((d >= -radii[:, None] * np.hypot.reduce(normals, axis=2)).all(axis=1))


def read(count: int) -> Floats:
    data = sys.stdin.buffer.read(8 * count)
    if len(data) < 8 * count:
        sys.exit()
    return np.frombuffer(data, dtype=np.float64)


def main() -> None:
    print(json.dumps(PROFILE), flush=True)
    while True:
        count, columns, total, width, starts = (int(x) for x in read(5))
        cases = read(count * columns).reshape(count, columns)
        read(total * width + starts)  # the corners of the solids, which this test does not need
        planes = planes_of(cases[:, 11:27].reshape(count, 4, 4))
        visible = np.where(
            cases[:, 1] == SPHERE,
            spheres_visible(planes, cases[:, 33:36], cases[:, 36]),
            boxes_visible(planes, cases[:, 27:30], cases[:, 30:33]),
        )
        rows = np.zeros((visible.sum(), 4))
        for part in ([count, 1, len(rows), 4, 0], visible, rows):
            sys.stdout.buffer.write(np.ascontiguousarray(part, dtype=np.float64).tobytes())
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
