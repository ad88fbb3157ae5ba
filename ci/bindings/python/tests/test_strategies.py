import hypothesis
import numpy as np
import pytest

import clipcheck
from clippers import no_far_plane

SEEDED = hypothesis.settings(
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)


def smallest(strategy, condition):
    return hypothesis.find(strategy, condition, settings=SEEDED)


def test_a_failing_case_shrinks_to_small_whole_numbers():
    def keeps_too_much(case):
        return any(z > 1.5 * w > 0 for _, _, z, w in no_far_plane(case.vertices))

    vertices = smallest(
        clipcheck.strategies.cases(primitives=["triangle"]), keeps_too_much
    ).vertices
    assert set(np.abs(vertices).flat) <= {0, 1, 2}


def test_most_cases_are_as_hard_as_they_were_generated():
    drawn = []

    @SEEDED
    @hypothesis.given(clipcheck.strategies.cases(scalar="f32", attributes=2))
    def collect(case):
        drawn.append(case.vertices)

    collect()
    assert {each.dtype for each in drawn} == {np.dtype(np.float32)}
    assert sum((each != each.round()).any() for each in drawn) > len(drawn) / 2
    assert len({each.tobytes() for each in drawn}) > len(drawn) / 2
    assert any((each[:, 3] < 0).any() for each in drawn)


def test_a_polygon_stays_convex_while_it_shrinks():
    def turns(case):
        edges = np.roll(case.vertices, -1, axis=0) - case.vertices
        ahead = np.roll(edges, -1, axis=0)
        return edges[:, 0] * ahead[:, 1] - edges[:, 1] * ahead[:, 0]

    def has_five_corners(case):
        assert (turns(case) >= 0).all() or (turns(case) <= 0).all()
        return np.count_nonzero(turns(case)) >= 5

    polygons = clipcheck.strategies.cases(
        primitives=["polygon"],
        convention="window",
        scalar="i64",
        max_coordinate=10000,
        max_vertices=5,
    )
    assert len(smallest(polygons, has_five_corners).vertices) == 5


def test_a_bad_key_is_an_error():
    with pytest.raises(ValueError, match='did you mean "primitives"'):
        clipcheck.strategies.cases(primitive=["line"])
