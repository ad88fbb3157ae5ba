"""A frustum test that speaks clipcheck's line protocol.

Put your own in place of box_visible() and sphere_visible(). To check screen bounds instead, change
the profile's "output" to "bounds". Then answer with "bounds": [xmin, ymin, xmax, ymax], or with
"bounds": None if nothing is visible.
"""

import json
import math
import sys

Vector = list[float]

PROFILE = {
    "protocol": 1,
    "name": "example",
    "scalar": "f64",
    "convention": "gl",
    "matrix": True,
    "primitives": ["box", "sphere"],
    "output": "visible",
}


def planes_of(rows: list[Vector]) -> list[Vector]:
    """For a depth from 0 to 1, the near plane would be rows[2] alone."""
    return [[w + sign * x for w, x in zip(rows[3], row)] for row in rows[:3] for sign in (1, -1)]


def box_visible(planes: list[Vector], low: Vector, high: Vector) -> bool:
    """A box is outside a plane if the corner that lies furthest along the normal is outside."""
    return all(sum(max(n * a, n * b) for n, a, b in zip(p, low, high)) + p[3] >= 0 for p in planes)


def sphere_visible(planes: list[Vector], center: Vector, radius: float) -> bool:
    """The radius is scaled, since the normal of an infinite far plane cannot be normalised."""
    return all(
        sum(n * x for n, x in zip(p, center)) + p[3] >= -radius * math.hypot(*p[:3]) for p in planes
    )


def answer(line: str) -> str:
    case = json.loads(line)
    planes = planes_of(case["matrix"])
    if case["primitive"] == "sphere":
        visible = sphere_visible(planes, case["sphere"]["center"], case["sphere"]["radius"])
    else:
        visible = box_visible(planes, case["box"]["min"], case["box"]["max"])
    return json.dumps({"id": case["id"], "visible": visible})


def main() -> None:
    print(json.dumps(PROFILE), flush=True)
    for line in sys.stdin:
        print(answer(line), flush=True)


if __name__ == "__main__":
    main()
