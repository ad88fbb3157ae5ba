"""Small clippers for the tests. Each can be given fewer planes, which is a planted fault."""

import numpy as np

GL = [[1, 0, 0, 1], [-1, 0, 0, 1], [0, 1, 0, 1], [0, -1, 0, 1], [0, 0, 1, 1], [0, 0, -1, 1]]


def cut_ring(ring, distance):
    kept = []
    for a, b in zip(ring, ring[1:] + ring[:1]):
        if distance(a) >= 0:
            kept.append(a)
        if (distance(a) >= 0) != (distance(b) >= 0):
            kept.append(crossing(a, b, distance))
    return kept


def crossing(a, b, distance):
    inside, outside = (a, b) if distance(a) >= 0 else (b, a)
    t = distance(inside) / (distance(inside) - distance(outside))
    return [x + t * (y - x) for x, y in zip(inside, outside)]


def distance_to(plane, dimensions):
    """With under four dimensions, a plane is its normal and then its offset."""
    offset = plane[-1] if dimensions < 4 else 0
    return lambda v: sum(n * x for n, x in zip(plane[:dimensions], v)) + offset


def clip(vertices, planes=GL, dimensions=4):
    ring = np.asarray(vertices, float).tolist()
    is_line = len(ring) == 2
    for plane in np.asarray(planes, float).tolist():
        distance = distance_to(plane, dimensions)
        if not is_line:
            ring = cut_ring(ring, distance)
        elif all(distance(v) < 0 for v in ring):
            return []
        else:
            ring = [v if distance(v) >= 0 else crossing(*ring, distance) for v in ring]
    return ring


def correct(vertices):
    return clip(vertices)


def no_far_plane(vertices):
    return clip(vertices, GL[:5])


def sides_of(low, high):
    axes = np.eye(len(low))
    return [[*axis, -x] for axis, x in zip(axes, low)] + [
        [*-axis, x] for axis, x in zip(axes, high)
    ]


def runs_of(chain, planes):
    runs = []
    for a, b in zip(chain, chain[1:]):
        piece = clip([a, b], planes, 2)
        if piece and runs and runs[-1][-1] == piece[0] == list(a):
            runs[-1].append(piece[1])
        elif piece:
            runs.append(piece)
    return runs
