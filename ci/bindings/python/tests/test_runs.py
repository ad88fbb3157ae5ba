"""Settings, reports, and functions that misbehave."""

import concurrent.futures
import itertools
import json
import os
import pathlib
import runpy
import subprocess
import sys
import time

import numpy as np
import pytest

import clipcheck
from clippers import GL, clip, correct, no_far_plane

TEMPLATE = pathlib.Path(__file__).parents[3] / "templates/clipper.py"


def children():
    found = subprocess.run(["pgrep", "-P", str(os.getpid()), "-f", "verify"], capture_output=True)
    return found.stdout.split()


def without_replays(findings):
    return json.loads(json.dumps(findings), object_hook=lambda each: {**each, "replay": ""})


def test_the_findings_are_those_of_the_command_line(tmp_path):
    faulty = tmp_path / "faulty.py"
    faulty.write_text(TEMPLATE.read_text().replace("for axis in range(3)", "for axis in range(2)"))
    command = [os.environ["CLIPCHECK_PROGRAM"], "verify", "--exec", f"{sys.executable} {faulty}"]
    printed = subprocess.run(
        [*command, "--cases", "500", "--json", "-"], capture_output=True
    ).stdout
    theirs = json.loads(printed)["failures"]
    ours = clipcheck.verify(
        runpy.run_path(str(faulty))["clip"],
        name="example",
        primitives=["triangle", "polygon"],
        attributes=True,
        cases=500,
    ).json["failures"]
    assert theirs[0]["condition"] and theirs[0]["case"]
    assert without_replays(ours) == without_replays(theirs)


def test_a_replay_line_is_python_that_fails_until_the_fault_is_fixed():
    replay = clipcheck.verify(no_far_plane, attributes=1, cases=200).findings[0].replay
    with pytest.raises(AssertionError, match="containment"):
        eval(replay)
    assert eval(replay, {"clipcheck": clipcheck, "no_far_plane": correct}).cases == 1


def test_a_baseline_accepts_a_fault_until_it_gets_worse(tmp_path):
    known = tmp_path / "known.json"
    clipcheck.verify(no_far_plane, cases=300, write_baseline=known)
    clipcheck.check(no_far_plane, baseline=known)
    with pytest.raises(AssertionError, match="worse"):
        clipcheck.check(lambda v: clip(v, GL[:4]), baseline=known)
    # A replay neither excuses its case nor replaces the baseline with it.
    case = json.dumps(clipcheck.verify(no_far_plane, cases=100).findings[0].case.json)
    before = known.read_text()
    assert not clipcheck.verify(no_far_plane, replay=case, baseline=known, write_baseline=known)
    assert known.read_text() == before


def test_a_corpus_may_be_a_list_of_primitives_or_cases():
    inside = [[0, 0, 0, 1], [0.5, 0, 0, 1], [0, 0.5, 0, 1]]
    too_far = clipcheck.Case([[0, 0, 0, 1], [0.5, 0, 3, 1], [0, 0.5, 0, 1]])
    assert clipcheck.check(no_far_plane, corpus=[inside]).cases == 1
    assert not clipcheck.verify(no_far_plane, corpus=[inside, too_far])
    with pytest.warns(UserWarning, match="1 case.* not run"):
        clipcheck.check(correct, corpus=[inside, inside[:2]])
    in_2d = {"window": (0, 0, 2, 2), "attributes": 1, "primitives": ["line"], "scalar": np.float32}
    clipcheck.check(lambda v: v, corpus=[[[0, 0, 5], [1, 1, 7]]], viewport=(80, 60), **in_2d)
    assert not clipcheck.verify(lambda v: v, corpus=[[[0, 0, 5], [3, 1, 7]]], **in_2d)
    with pytest.warns(UserWarning, match='"conventon" is ignored') as caught:
        clipcheck.check(correct, corpus=[{"vertices": inside, "conventon": "gl"}])
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "settings, words",
    [
        ({"primitive": ["line"]}, 'did you mean "primitives"'),
        ({"write_baselin": "x"}, 'did you mean "write_baseline"'),
        ({"scalar": "f16"}, "not one of f32"),
        ({"primitives": ["Box"]}, 'write "primitives" as'),
        ({"level": False}, "not true or false"),
        ({"json": "-"}, "uncompressed"),
        ({"cases": 0}, "whole number"),
        ({"memory": 100}, "does not apply"),
        ({"exec": "true"}, "does not apply"),
        ({"project": "clipcheck.json"}, "as a setting of its own"),
        ({"arrays": "jax"}, "arrays must be"),
    ],
)
def test_a_bad_setting_is_an_error(settings, words):
    with pytest.raises(ValueError, match=words):
        clipcheck.verify(correct, **settings)


def test_an_earlier_report_is_not_taken_for_this_runs(tmp_path):
    report = clipcheck.check(correct, cases=50, json=tmp_path / "report.json")
    assert json.loads((tmp_path / "report.json").read_text()) == report.json
    with pytest.raises(ValueError):
        clipcheck.verify(correct, scalar="f16", json=tmp_path / "report.json")


def test_a_default_that_does_not_fit_the_function_gets_a_hint():
    def hints(function, **settings):
        return " ".join(
            clipcheck.verify(function, cases=300, **settings).json["subjects"][0]["hints"]
        )

    def fan(ring):
        return [[ring[0], b, c] for b, c in zip(ring[1:], ring[2:])]

    with np.errstate(over="ignore"):
        assert '{"scalar": "f32"}' in hints(lambda v: np.float32(correct(v)))
    assert '{"output": "triangles"}' in hints(lambda v: sum(fan(correct(v)), []))
    assert '{"output": "polygon"}' in hints(correct, output="triangles")
    assert not {"f32", "triangles"} & set(hints(no_far_plane).split('"'))


def test_memory_is_not_listed_as_checked():
    checked = json.dumps(clipcheck.check(correct, cases=50).json["subjects"][0]["properties"])
    assert "no-crash" in checked and "memory" not in checked


def test_an_exception_is_a_shrunk_finding_with_its_traceback():
    def divides(vertices):
        return correct([[x / v[3] * v[3] for x in v] for v in vertices.tolist()])

    finding = clipcheck.verify(divides, cases=500, allow=["inside-unchanged"]).findings[0]
    assert (finding.property, finding.harm) == ("no-crash", "fatal")
    assert "ZeroDivisionError" in finding.traceback and "in divides" in finding.traceback
    assert "_function.py" not in finding.traceback
    assert 0 in finding.case.vertices[:, 3] and abs(finding.case.vertices).max() <= 2


def test_an_exception_of_a_whole_batch_is_found_though_no_case_causes_it():
    def only_one(batch):
        (vertices,) = batch
        return [correct(vertices)]

    assert "on none of them alone" in clipcheck.verify(only_one, batch=True, cases=50).text


def test_an_endless_loop_is_a_finding_even_outside_the_main_thread():
    def loops(vertices):
        while vertices[0, 3] == -7:
            try:
                pass
            except Exception:
                pass
        return correct(vertices)

    inside = [[0, 0, 0, 1], [0.5, 0, 0, 1], [0, 0.5, 0, 1]]
    corpus = [inside, [[0, 0, 0, -7], *inside[1:]]]
    with concurrent.futures.ThreadPoolExecutor() as pool:
        report = pool.submit(
            clipcheck.verify, loops, corpus=corpus, timeout=0.5, seconds=4
        ).result()
    assert report.findings[0].property == "termination"
    assert "in loops" in report.findings[0].traceback


def test_a_loop_that_does_not_come_again_is_not_taken_for_a_slow_batch():
    calls = itertools.count()

    def slow(vertices):
        time.sleep(0.005)
        return correct(vertices)

    def loops_once(vertices):
        while next(calls) == 5:
            for _ in itertools.count():
                pass
        return slow(vertices)

    assert (
        clipcheck.verify(loops_once, cases=150, timeout=0.5).findings[0].property == "termination"
    )
    clipcheck.check(lambda batch: list(map(slow, batch)), batch=True, cases=150, timeout=0.5)


def test_python_can_still_be_traced_after_a_run():
    script = (
        "import sys, clipcheck; clipcheck.verify(lambda v: v, cases=10);"
        "sys.settrace(lambda *event: None); (lambda: print('traced'))()"
    )
    assert subprocess.check_output([sys.executable, "-c", script], timeout=60) == b"traced\n"


def test_ctrl_c_leaves_no_process_and_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))

    def interrupted(vertices):
        assert len(children()) == 1 and list(tmp_path.iterdir())
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        clipcheck.verify(interrupted)
    assert children() == [] and list(tmp_path.iterdir()) == []


def test_a_report_draws_itself_and_keeps_text_as_text():
    report = clipcheck.verify(no_far_plane, name='"><script>', cases=100)
    assert "<svg" in report.html and "<script>" not in report.html
    assert report._repr_html_().count("<") == 2 and "&lt;svg" in report._repr_html_()
    assert "<svg" in report.findings[0].case._repr_svg_()
