"""A polygon clipper that speaks clipcheck's line protocol. Put your own in place of clip()."""

import json
import sys

Vertex = list[float]  # x, y, z, w, and then the attributes

PROFILE = {
    "protocol": 1,
    "name": "example",
    "scalar": "f64",
    "convention": "gl",
    "primitives": ["triangle", "polygon"],
    "attributes": True,
    "output": "polygon",
}


def cut(inside: Vertex, outside: Vertex, d_in: float, d_out: float) -> Vertex:
    """Start at the inside end, so that neighbours get the same point on a shared edge."""
    t = d_in / (d_in - d_out)
    return [x + t * (y - x) for x, y in zip(inside, outside)]


def clip(ring: list[Vertex]) -> list[Vertex]:
    for axis in range(3):
        for sign in (1, -1):
            kept = []
            for a, b in zip(ring, ring[1:] + ring[:1]):
                d_a, d_b = a[3] + sign * a[axis], b[3] + sign * b[axis]
                if d_a >= 0:
                    kept.append(a)
                if (d_a >= 0) != (d_b >= 0):
                    kept.append(cut(a, b, d_a, d_b) if d_a >= 0 else cut(b, a, d_b, d_a))
            ring = kept
    return ring


def answer(line: str) -> str:
    case = json.loads(line)
    attributes = case.get("attributes", [[] for _ in case["vertices"]])
    ring = clip([p + a for p, a in zip(case["vertices"], attributes)])
    return json.dumps(
        {"id": case["id"], "vertices": [v[:4] for v in ring], "attributes": [v[4:] for v in ring]}
    )


def main() -> None:
    print(json.dumps(PROFILE), flush=True)
    for line in sys.stdin:
        print(answer(line), flush=True)


if __name__ == "__main__":
    main()
