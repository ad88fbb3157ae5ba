"""The forms that a user's function may have."""

import functools
from fractions import Fraction

import numpy as np
import pytest

import clipcheck
from clippers import GL, clip, correct, cut_ring, distance_to, no_far_plane

SETTINGS = {"primitives": ["triangle", "polygon"], "attributes": 2, "cases": 200}


def padded(batch, planes):
    answers = [clip(each, planes) for each in batch]
    counts = np.array([len(each) for each in answers])
    table = np.full((len(batch), counts.max(), batch.shape[2]), np.nan)
    for rows, answer in zip(table, answers):
        rows[: len(answer)] = np.reshape(answer, (-1, batch.shape[2]))
    return table, counts


def forms(planes):
    def flat(counts, vertices):
        answers = [clip(each, planes) for each in np.split(vertices, np.cumsum(counts)[:-1])]
        # If nothing is left of a batch, the second array has only one axis.
        return np.array([len(each) for each in answers]), np.array(sum(answers, []))

    def masked(batch):
        table, counts = padded(batch, planes)
        return table, np.arange(table.shape[1]) < counts[:, None]

    def of_lists(ring: list[list[float]]):
        assert type(ring[0][0]) is float
        return clip(ring, planes)

    def generator(ring):
        yield from map(tuple, clip(ring, planes))

    buffer = np.empty((10000, 6))

    def into_one_buffer(ring):
        answer = np.reshape(clip(ring, planes), (-1, ring.shape[1]))
        buffer[: len(answer), : ring.shape[1]] = answer
        return buffer[: len(answer), : ring.shape[1]]

    @functools.wraps(of_lists)
    def decorated(*arguments):
        return of_lists(*arguments)

    return {
        "a list of answers": (lambda batch: [clip(each, planes) for each in batch], True),
        "a tuple of answers": (lambda batch: tuple(clip(each, planes) for each in batch), True),
        "padded": (lambda batch: padded(batch, planes), True),
        "masked": (masked, True),
        "flat": (flat, False),
        "lists": (of_lists, False),
        "decorated": (decorated, False),
        "generator": (generator, False),
        "one buffer": (into_one_buffer, False),
        "fractions": (lambda v: [list(map(Fraction, each)) for each in clip(v, planes)], False),
        # The profile has no user planes, so the parameter keeps its default.
        "a field's name": (functools.partial(clip, planes=planes), False),
    }


def essence(report):
    return [(each.property, each.count, each.cause, each.case) for each in report.findings]


@functools.cache
def usual_findings():
    return essence(clipcheck.verify(no_far_plane, **SETTINGS))


@pytest.mark.parametrize("form", forms(GL))
def test_each_form_gives_the_same_findings(form):
    function, batch = forms(GL)[form]
    clipcheck.check(function, batch=batch, **SETTINGS)
    faulty, _ = forms(GL[:5])[form]
    assert essence(clipcheck.verify(faulty, batch=batch, **SETTINGS)) == usual_findings() != []


def test_code_for_lists_that_fails_on_arrays_is_told_so():
    def for_lists(ring):
        ring = [list(vertex) for vertex in ring[1:] + ring[:1]]
        for plane in GL:
            ring = cut_ring(ring, distance_to(plane, 4))
        return ring

    assert 'arrays="list"' in clipcheck.verify(for_lists, cases=200).text
    clipcheck.check(for_lists, arrays="list", cases=200)
    assert 'arrays="list"' not in clipcheck.verify(no_far_plane, cases=200).text


@pytest.mark.parametrize(
    "function, batch, words",
    [
        (lambda v: v[:, :3], False, "a vertex has 4 coordinates"),
        (lambda v: "nothing", False, "not an array of numbers"),
        (lambda v: [[0, 0, None, 1]], False, "not an array of numbers"),
        (lambda v: [[0, 0, 0, 1], [0, 0]], False, "not an array of numbers"),
        (lambda v: False, False, "a lone number or a flag"),
        (lambda v: np.ma.masked_less(v, 0), False, "masked array"),
        (lambda batch: None, True, "needs a list of 1 answers"),
        (lambda batch: (batch, np.full(len(batch), 4)), True, "do not fit"),
    ],
)
def test_what_is_not_an_answer_is_a_finding(function, batch, words):
    report = clipcheck.verify(function, batch=batch, cases=50)
    assert report.findings[0].harm == "fatal"
    assert words in report.findings[0].json["incident"]["message"]


def test_a_parameter_that_nothing_fills_is_refused():
    with pytest.raises(TypeError, match="nothing to pass as 'b'"):
        clipcheck.verify(lambda a, b: [])


def test_a_part_that_no_case_has_is_refused():
    with pytest.raises(ValueError, match='convention="planes"'):
        clipcheck.verify(lambda box, planes: True, primitives=["box"], level="visible", cases=50)
    with pytest.raises(ValueError, match='convention="window"'):
        clipcheck.verify(lambda v, window: window[0], cases=50)
    clipcheck.check(lambda v, window: correct(v), cases=50)


@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_small_batches_are_tried_too(size):
    def clip_batch(batch):
        return [[] if len(batch) == size else each for each in batch]

    inside = [[0, 0, 0, 1], [0.5, 0, 0, 1], [0, 0.5, 0, 1]]
    assert not clipcheck.verify(clip_batch, batch=True, corpus=[inside] * 40)


def test_skipping_most_cases_is_no_pass():
    clipcheck.check(lambda v: clipcheck.SKIP if v[0, 3] < 0 else correct(v), cases=200)
    report = clipcheck.verify(lambda v: clipcheck.SKIP, cases=200)
    assert (report.verdict, report.passed, bool(report)) == ("inconclusive", False, False)
    with pytest.raises(AssertionError):
        clipcheck.check(lambda v: clipcheck.SKIP, cases=200)
