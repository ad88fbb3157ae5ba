"""Each kind of case and of answer passes with a correct function, and fails with a faulty one."""

import math

import numpy as np
import pytest

import clipcheck
from clippers import GL, clip, runs_of, sides_of

CASES = 300


def kinds(cut):
    """`cut(vertices, planes, dimensions)` does the clipping. The keys are the test's names."""

    def in_window(vertices, window):
        return cut(vertices, sides_of(window[:2], window[2:]), 2)

    def in_clip_polygon(vertices, clip_polygon):
        # A small window far from the origin would lose its planes' offsets to rounding.
        origin = clip_polygon[0]
        corners = clip_polygon - origin
        sides = [
            [a[1] - b[1], b[0] - a[0], a[0] * b[1] - a[1] * b[0]]
            for a, b in zip(corners, np.roll(corners, -1, axis=0))
        ]
        return [origin + each for each in cut(vertices - origin, sides, 2)]

    def in_camera(vertices, camera):
        ahead = 1 if camera.left_handed else -1
        x, y = ahead * camera.x_slope, ahead * camera.y_slope
        planes = [[1, 0, x, 0], [-1, 0, x, 0], [0, 1, y, 0], [0, -1, y, 0]]
        far = [[0, 0, -ahead, camera.far]] if np.isfinite(camera.far) else []
        return cut(vertices, [*planes, *far, [0, 0, ahead, -camera.near]], 3)

    def in_frustum(vertices, z_min):
        sides = [[1, 0, -1, 0], [-1, 0, -1, 0], [0, 1, -1, 0], [0, -1, -1, 0]]
        return cut(vertices, [*sides, [0, 0, 1, 1], [0, 0, -1, z_min]], 3)

    def transformed(vertices, matrix):
        positions = np.c_[vertices[:, :3], np.ones(len(vertices))] @ matrix.T
        return cut(np.c_[positions, vertices[:, 3:]], GL, 4)

    def rectangle_transformed(rectangle, matrix):
        signs = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
        corners = rectangle.center + signs * rectangle.size / 2
        return transformed(np.c_[corners, np.zeros(4)], matrix)

    def as_triangles(vertices):
        ring = cut(vertices, GL, 4)
        return [[ring[0], b, c] for b, c in zip(ring[1:], ring[2:])]

    def by_convention(vertices, convention, window):
        return in_window(vertices, window) if convention == "window" else cut(vertices, GL, 4)

    shapes = ["point", "line", "triangle", "polygon"]
    return {
        "shapes": (lambda v: cut(v, GL, 4), {"primitives": shapes, "attributes": True}),
        "f32": (lambda v: np.float32(cut(v, GL, 4)), {"scalar": "f32"}),
        "triangles": (as_triangles, {"output": "triangles", "attributes": 2}),
        "window": (in_window, {"convention": "window", "attributes": True}),
        "two conventions": (by_convention, {"convention": ["gl", "window"], "attributes": True}),
        "user planes": (lambda v, planes: cut(v, [*planes, *GL], 4), {"planes": 3}),
        "depth clamp": (
            lambda v, *, depth_clamp: cut(v, GL[:4] if depth_clamp else GL, 4),
            {"depth_clamp": "sometimes"},
        ),
        "frustum": (in_frustum, {"convention": "frustum"}),
        "camera": (in_camera, {"convention": "view"}),
        "clip polygon": (in_clip_polygon, {"convention": "clip_polygon", "ccw_window": True}),
        "clip box": (
            lambda v, clip_box: cut(v, sides_of(*clip_box), 3),
            {"convention": "clip_box"},
        ),
        "matrix": (transformed, {"matrix": True, "attributes": 2}),
        "rectangle": (rectangle_transformed, {"matrix": True, "primitives": ["rectangle"]}),
        "rings": (
            lambda rings, window: [in_window(ring, window) for ring in rings],
            {"convention": "window", "primitives": ["rings"]},
        ),
    }


def without_last_plane(vertices, planes, dimensions):
    return clip(vertices, planes[:-1], dimensions)


@pytest.mark.parametrize("kind", kinds(clip))
def test_each_kind_of_case(kind):
    function, settings = kinds(clip)[kind]
    clipcheck.check(function, cases=CASES, level="visible", **settings)
    faulty, _ = kinds(without_last_plane)[kind]
    report = clipcheck.verify(faulty, cases=CASES, level="visible", **settings)
    assert (report.findings[0].property, report.findings[0].harm) == ("containment", "visible")


def test_a_polyline_is_answered_with_its_runs():
    def runs(chain, window):
        return runs_of(chain, sides_of(window[:2], window[2:]))

    settings = {"convention": "window", "primitives": ["polyline"], "cases": CASES}
    clipcheck.check(runs, level="visible", **settings)
    assert not clipcheck.verify(lambda v, window: sum(runs(v, window), []), **settings)


def test_whole_numbers_come_as_whole_numbers():
    def kept(point, window):
        assert point.dtype == window.dtype == np.int32
        return (
            point[0] if (window[:2] <= point[0]).all() and (point[0] <= window[2:]).all() else None
        )

    clipcheck.check(kept, convention="window", primitives=["point"], scalar="i32", cases=CASES)


def planes_of(matrix):
    return np.concatenate(
        [matrix[..., 3:, :] + matrix[..., :3, :], matrix[..., 3:, :] - matrix[..., :3, :]], axis=-2
    )


def sphere_visible(sphere, matrix, share=1):
    """This works for one sphere and for a batch."""
    planes = planes_of(matrix)
    distances = (planes[..., :3] * sphere.center[..., None, :]).sum(-1) + planes[..., 3]
    reach = share * np.asarray(sphere.radius)[..., None] * np.hypot.reduce(planes[..., :3], axis=-1)
    return (distances >= -reach).all(-1)


@pytest.mark.parametrize("batch", [False, True])
def test_a_frustum_test(batch):
    settings = {"primitives": ["sphere"], "cases": CASES, "batch": batch}
    clipcheck.check(sphere_visible, **settings)
    report = clipcheck.verify(
        lambda sphere, matrix: sphere_visible(sphere, matrix, 0.5), **settings
    )
    assert report.findings[0].property == "visible-kept"


def test_an_oriented_box_comes_with_its_model():
    def visible(box, model, matrix):
        planes = planes_of(matrix) @ model
        corners = np.where(planes[:, :3] > 0, box.max, box.min)
        return ((planes[:, :3] * corners).sum(axis=1) + planes[:, 3] >= 0).all()

    settings = {"primitives": ["oriented-box"], "cases": CASES}
    clipcheck.check(visible, **settings)
    assert not clipcheck.verify(lambda box, matrix: visible(box, np.eye(4), matrix), **settings)


def area_of(ring):
    x, y = (ring - ring[0]).T[:2]
    return abs(math.fsum(x * np.roll(y, -1) - y * np.roll(x, -1))) / 2


@pytest.mark.parametrize(
    "output, broken, summary",
    [
        ("bounds", "bounds-contain", lambda ring: [*ring.min(0)[:2], *ring.max(0)[:2]]),
        ("depth_range", "depth-range-contains", lambda ring: (ring[:, 2].min(), ring[:, 2].max())),
        ("area", "area", area_of),
    ],
)
def test_bounds_depths_and_areas(output, broken, summary):
    def answer(vertices, share=1):
        ring = np.array(clip(vertices, sides_of([-1, -1, -1], [1, 1, 0]), 3))
        return summary(share * ring) if len(ring) else None

    settings = {"convention": "box", "output": output, "cases": CASES, "level": "visible"}
    clipcheck.check(answer, **settings)
    assert clipcheck.verify(lambda v: answer(v, 0.5), **settings).findings[0].property == broken


def test_an_image():
    def draw(vertices, planes=GL):
        coverage = np.zeros((32, 32))
        ring = np.array([v for v in clip(vertices, planes) if v[3] > 0]).reshape(-1, 4)
        corners = (ring[:, :2] / ring[:, 3:] + 1) * 16
        # The centres are moved a little, so that none lies on an edge that two triangles share.
        y, x = np.mgrid[:32, :32] + np.array([0.5 + 1e-7, 0.5 + math.pi * 1e-5])[:, None, None]
        for a, b in zip(corners, np.roll(corners, -1, axis=0)):
            if a[1] != b[1]:
                low, high = (a, b) if a[1] < b[1] else (b, a)
                edge = low[0] + (y - low[1]) * (high[0] - low[0]) / (high[1] - low[1])
                coverage += (low[1] <= y) & (y < high[1]) & (x < edge)
        return coverage % 2

    settings = {"output": "image", "cases": CASES, "level": "visible"}
    clipcheck.check(draw, **settings)
    assert not clipcheck.verify(lambda v: {"coverage": draw(v, GL[:5])}, **settings)
