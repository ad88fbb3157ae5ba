"""arrays.py PROFILE [HABIT]: a clipper that speaks protocol 2, written from the manual alone.

It gets its answers from `clipcheck clip`. HABIT names a way to misbehave.
"""

import json
import math
import os
import subprocess
import sys
import time
from array import array

PRIMITIVES = "point line triangle polygon polyline rings".split()
SCALARS = "f32 f64 i32 i64".split()
CONVENTIONS = "gl vulkan d3d metal webgpu phigs window box frustum planes view".split()
habit = sys.argv[2] if len(sys.argv) > 2 else ""


def read(rows, width):
    data = sys.stdin.buffer.read(8 * rows * width)
    if len(data) < 8 * rows * width:
        sys.exit()
    numbers = array("d", data).tolist()
    return [numbers[i * width:(i + 1) * width] for i in range(rows)]


def case_of(row, vertices, starts):
    _, primitive, scalar, convention, attributes, planes, flags = map(int, row[:7])
    name = CONVENTIONS[convention]
    size = 4 if convention < 6 else 2 if name == "window" else 3
    case = {"primitive": PRIMITIVES[primitive], "scalar": SCALARS[scalar], "convention": name,
            "half_open": bool(flags & 1), "depth_clamp": bool(flags & 2),
            "projective": bool(flags & 4),
            "planes": [row[11 + 4 * i:15 + 4 * i] for i in range(planes)],
            "vertices": [v[:size] for v in vertices],
            "attributes": [v[4:4 + attributes] for v in vertices]}
    volume = [x if math.isfinite(x) else None for x in row[7:11]]
    if name == "window":
        case["window"] = volume
    if name == "frustum":
        case["z_min"] = volume[0]
    if name == "view":
        case["camera"] = dict(zip(["x_slope", "y_slope", "near", "far"], volume),
                              handedness="left" if flags & 16 else "right")
    if case["primitive"] == "rings":
        points = case.pop("vertices")
        case["rings"] = [points[a:b] for a, b in zip([0] + starts, starts + [len(points)])]
    return case


print(json.dumps({"protocol": 2, **json.loads(sys.argv[1])}), flush=True)
oracle = subprocess.Popen(["clipcheck", "clip", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True)
while True:
    count, columns, total, width, parts = map(int, read(1, 5)[0])
    rows, vertices, given_starts = read(count, columns), read(total, width), read(1, parts)[0]
    counts, kept, starts, first = [], [], [], 0
    for row in rows:
        end = first + int(row[0])
        own = vertices[first:end]
        behind = any(v[3] < 0 for v in own)
        if habit == "crash" and behind or habit == "cramped" and count > 20:
            os.abort()
        time.sleep({"slow": 0.05, "hang": 100 * behind}.get(habit, 0))
        case = case_of(row, own, [int(s) - first for s in given_starts if first < s < end])
        print(json.dumps(case), file=oracle.stdin, flush=True)
        answer = json.loads(oracle.stdout.readline())
        at = len(kept)
        for part in answer.get("exact_parts", []):
            starts.append(at)
            at += len(part)
        values = answer.get("rounded_attributes", [[]] * len(answer["rounded"]))
        skip = habit == "skip" and behind
        for position, more in [] if skip else zip(answer["rounded"], values):
            kept.append(((position + [0, 0])[:4] + more + [0] * width)[:width])
        counts.append(-1 if skip else len(values))
        first = end
    if habit == "chatter":
        print("clipped", flush=True)
    counts[0] += habit == "miscount"
    header = [count, 1, 1e9 if habit == "flood" else len(kept), width, len(starts)]
    numbers = array("d", header + counts + sum(kept, []) + starts)
    sys.stdout.buffer.write(numbers[:-1] if habit == "short" else numbers)
    sys.stdout.buffer.flush()
