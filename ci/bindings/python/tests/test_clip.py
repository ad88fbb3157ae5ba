"""Exact answers. Each expected value is worked out in a comment, or is plain from the case."""

import concurrent.futures
import multiprocessing
from fractions import Fraction as F

import numpy as np
import pytest

import clipcheck


def height_at_the_side(x):
    return clipcheck.clip([[0, 0, 0, 1], [x, 1, 0, 1]]).exact[1][1]


def test_a_line():
    # It reaches x = 1 a third of the way along.
    clipped = clipcheck.clip([[0, 0, 0, 1], [3, 1, 0, 1]], attributes=[[0], [6]])
    assert clipped.exact == [(0, 0, 0, 1), (1, F(1, 3), 0, 1)]
    assert {type(x) for vertex in clipped.exact for x in vertex} == {F}
    assert (clipped.rounded[1][1], clipped.exact_attributes) == (1 / 3, [(0,), (2,)])
    assert clipped.visible and "<svg" in clipped._repr_svg_()


@pytest.mark.parametrize("x", [F(22, 7), 2**70 + 1, 1.1, np.float32(1.1), np.int64(3)])
def test_a_number_is_taken_exactly(x):
    assert height_at_the_side(x) == 1 / F(x.item() if hasattr(x, "item") else x)


def test_arrays_and_batches():
    batch = np.array([[[0, 0, 0, 1], [3, 1, 0, 1]], [[2, 0, 0, 1], [3, 1, 0, 1]]], np.float32)
    first, second = clipcheck.clip_all(batch)
    assert first.rounded[1][1] == float(np.float32(1 / 3))
    assert (second.exact, second.visible, bool(second)) == ([], False, False)
    with pytest.raises(ValueError, match="clip_all"):
        clipcheck.clip(batch)


def test_other_kinds_of_case():
    window = np.array([0, 0, 2, 2])
    # The triangle's long side cuts a half square off the window's corner.
    assert clipcheck.clip([[0, 0], [3, 0], [0, 3]], window=window).exact_area == F(7, 2)
    runs = clipcheck.clip(wkt="LINESTRING(1 1, 3 1, 3 2, 1 2)", window=window).exact_parts
    assert runs == [[(1, 1), (2, 1)], [(2, 2), (1, 2)]]
    box = clipcheck.clip(matrix=np.eye(4), box=clipcheck.Box([0, 0, 0], [3, 0.5, 1]))
    assert (box.visible, box.exact_bounds) == (True, (0, 0, 1, F(1, 2)))
    with pytest.warns(UserWarning, match="empty"), pytest.raises(ValueError, match="0 cases"):
        clipcheck.clip(wkt="POLYGON EMPTY", window=window)


def test_an_error_or_a_warning_does_not_spoil_the_next_call():
    for _ in range(2):
        with pytest.raises(ValueError, match="vertices"):
            clipcheck.clip([[0, 0, 0, 1], [3, 1]])
        with pytest.warns(UserWarning, match='did you mean "convention"'):
            clipcheck.clip([[0, 0, 0, 1]], conventon="vulkan")
        assert height_at_the_side(4) == F(1, 4)


def test_threads_and_forked_processes_get_their_own_answers():
    xs = range(2, 300)
    height_at_the_side(2)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(height_at_the_side, xs, 1) == [F(1, x) for x in xs]
    with concurrent.futures.ThreadPoolExecutor(4) as threads:
        assert list(threads.map(height_at_the_side, xs)) == [F(1, x) for x in xs]
