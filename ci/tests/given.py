"""A correct clipper for every kind of window and transform, written from the manual alone.

Usage: given.py 1|2 PROFILE_KEYS. The first argument is the protocol.
"""
import json
import math
import struct
import sys


def dot(a, b):
    return sum(x * y for x, y in zip(a, b))


def corners_of(cx, cy, width, height, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    halves = [(i * width / 2, k * height / 2) for i, k in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return [[cx + c * x - s * y, cy + s * x + c * y, 0, 1] for x, y in halves]


def polygon_planes(corners):
    edges = list(zip(corners, corners[1:] + corners[:1]))
    x0, y0 = corners[0][:2]
    turn = math.copysign(1, sum((a[0] - x0) * (b[1] - y0) - (a[1] - y0) * (b[0] - x0)
                                for a, b in edges))
    normals = [(turn * (a[1] - b[1]), turn * (b[0] - a[0]), a) for a, b in edges]
    return [[nx, ny, 0, -nx * a[0] - ny * a[1]] for nx, ny, a in normals]


def box_planes(low, high):
    return [[sign * (i == k) for i in range(3)] + [-sign * end[k]]
            for k in range(3) for sign, end in ((1, low), (-1, high))]


def camera_planes(sides, near_plane, far, ahead, orthographic, view):
    planes = [near_plane] + ([[0, 0, -ahead, far]] if math.isfinite(far) else [])
    for i, side in enumerate(sides):
        inward = 1 if side < sides[i ^ 1] else -1
        plane = [inward * (i < 2), inward * (i >= 2), 0, 0]
        plane[3 if orthographic else 2] = -inward * side * (1 if orthographic else ahead)
        planes.append(plane)
    return [[dot(plane, column) for column in zip(*view)] for plane in planes]


CUBE = [[sign * (i == k) for i in range(3)] + [1] for k in range(3) for sign in (1, -1)]
IDENTITY = [[float(i == k) for k in range(4)] for i in range(4)]


def clip(ring, matrix, planes):
    ring = [[dot(row, p) for row in matrix] for p in ring]
    for plane in planes:
        kept = []
        for a, b in zip(ring, ring[1:] + ring[:1]):
            da, db = dot(plane, a), dot(plane, b)
            if da >= 0:
                kept.append(a)
            if min(da, db) < 0 < max(da, db):
                kept.append([x + da / (da - db) * (y - x) for x, y in zip(a, b)])
        ring = kept
    return ring


def named_corners(box):
    return corners_of(*box["center"], *box["size"], box["angle_degrees"])


def named_camera_planes(camera):
    near, orthographic = camera["near"], camera.get("orthographic", False)
    if "fx" in camera:
        fx, fy, cx, cy = (camera[key] for key in ("fx", "fy", "cx", "cy"))
        sides = [-cx / fx, (camera["width"] - cx) / fx, (camera["height"] - cy) / fy, -cy / fy]
    elif "left" in camera:
        sides = [camera[key] / (1 if orthographic else near)
                 for key in ("left", "right", "bottom", "top")]
    else:
        sides = [sign * camera[key] for key in ("x_slope", "y_slope") for sign in (-1, 1)]
    ahead = -1 if camera.get("handedness") == "right" else 1
    far = math.inf if camera["far"] is None else camera["far"]
    return camera_planes(sides, camera.get("clip_plane", [0, 0, ahead, -near]), far, ahead,
                         orthographic, camera.get("view", IDENTITY))


def answer_line(case):
    size, planes = 4, CUBE
    if "clip_polygon" in case:
        window = case["clip_polygon"]
        size, planes = 2, polygon_planes(named_corners(window) if "size" in window else window)
    elif "clip_box" in case:
        size, planes = 3, box_planes(case["clip_box"]["min"], case["clip_box"]["max"])
    elif "camera" in case:
        size, planes = 3, named_camera_planes(case["camera"])
    if "rectangle" in case:
        ring = named_corners(case["rectangle"])
    else:
        ring = [(p + [0])[:3] + [1] for p in case["vertices"]]
    ring = clip(ring, case.get("matrix", IDENTITY), planes + case.get("planes", []))
    return {"id": case["id"], "vertices": [p[:size] for p in ring]}


def answer_row(row, ring):
    rest = iter(row[11:])

    def take(rows, columns):
        return [[next(rest) for _ in range(columns)] for _ in range(rows)]

    flags, convention = int(row[6]), row[3]
    own_planes = take(int(row[5]), 4)
    matrix = take(4, 4) if flags & 32 else IDENTITY
    if row[1] == 6:
        ring = corners_of(*take(1, 5)[0])
    planes = CUBE
    if convention == 11:
        window = corners_of(*take(1, 5)[0]) if row[1] == 6 else take(int(row[7]), 2)
        planes = polygon_planes(window)
    elif convention == 12:
        planes = box_planes(*take(2, 3))
    elif convention == 10:
        forward = 1 if flags & 16 else -1
        planes = camera_planes(*take(2, 4), row[10], forward, flags & 64, take(4, 4))
    return clip(ring, matrix, planes + own_planes)


def serve_batches():
    def read(rows, columns):
        numbers = struct.unpack(f"<{rows * columns}d", sys.stdin.buffer.read(8 * rows * columns))
        return [list(numbers[i * columns:(i + 1) * columns]) for i in range(rows)]

    while sys.stdin.buffer.peek(1):
        count, columns, total, width, _ = map(int, read(1, 5)[0])
        rows, vertices = read(count, columns), iter(read(total, width))
        rings = [answer_row(row, [next(vertices) for _ in range(int(row[0]))]) for row in rows]
        sizes = [len(ring) for ring in rings]
        out = [count, 1, sum(sizes), 4, 0] + sizes + [x for ring in rings for p in ring for x in p]
        sys.stdout.buffer.write(struct.pack(f"<{len(out)}d", *out))
        sys.stdout.buffer.flush()


profile = {"protocol": int(sys.argv[1]), "scalar": "f64", "primitives": ["triangle"]}
print(json.dumps(profile | json.loads(sys.argv[2])), flush=True)
if profile["protocol"] == 2:
    serve_batches()
for line in sys.stdin:
    print(json.dumps(answer_line(json.loads(line))), flush=True)
