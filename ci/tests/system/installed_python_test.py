"""The installed wheel with PyTorch, a notebook, a type checker and a real Ctrl-C."""

import os
import signal
import subprocess
import sys

import nbconvert
import nbformat
import pytest
import torch

import clipcheck


def clip_lines(lines: torch.Tensor, axes=3):
    """Liang-Barsky for a batch. The answers need a gradient, as they would in training."""
    a, b = lines.requires_grad_().unbind(1)
    d_a, d_b = (torch.cat([v[:, 3:] + v[:, :axes], v[:, 3:] - v[:, :axes]], 1) for v in (a, b))
    t = d_a / (d_a - d_b)
    enter = torch.where(d_a < 0, t, 0).amax(1, keepdim=True)
    leave = torch.where(d_b < 0, t, 1).amin(1, keepdim=True)
    kept = ~((d_a < 0) & (d_b < 0)).any(1) & (enter <= leave)[:, 0]
    return torch.stack([a.lerp(b, enter), a.lerp(b, leave)], 1), kept


def test_tensors_in_batches_and_one_at_a_time():
    settings = {"primitives": ["line"], "scalar": "f32", "level": "visible", "cases": 1000}
    clipcheck.check(clip_lines, batch=True, **settings)
    faulty = clipcheck.verify(
        lambda lines: clip_lines(lines, 2), batch=True, arrays="torch", **settings
    )
    assert faulty.findings[0].property == "containment"

    def one(line):
        ends, kept = clip_lines(line[None])
        return list(ends[0]) if kept else []

    clipcheck.check(one, arrays="torch", **settings)
    assert 'arrays="torch"' in clipcheck.verify(one, **settings).text
    assert clipcheck.clip(torch.tensor([[0.0, 0, 0, 1], [2, 1, 0, 1]])).exact[1] == (1, 0.5, 0, 1)


def test_a_notebook_draws_a_report_and_a_case(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.path.dirname(clipcheck.__path__[0]))
    cells = [
        "import clipcheck; report = clipcheck.verify(lambda v: v, cases=200); report",
        "report.findings[0].case",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    nbconvert.preprocessors.ExecutePreprocessor().preprocess(notebook)
    report, case = (cell.outputs[0].data for cell in notebook.cells)
    assert "containment" in report["text/html"] and "&lt;svg" in report["text/html"]
    assert "<svg" in case["image/svg+xml"]


def test_a_type_checker_sees_the_types(tmp_path):
    (tmp_path / "user.py").write_text(
        "import clipcheck\n"
        "right: bool = clipcheck.verify(len, primitives=['line']).passed\n"
        "wrong: int = clipcheck.verify(len).findings[0].harm\n"
    )
    command = [sys.executable, "-m", "mypy", "--strict", "user.py"]
    errors = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert "user.py:3: error: Incompatible types" in errors and "Found 1 error" in errors


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_python(ending, tmp_path):
    script = (
        "import clipcheck, time\n"
        "clipcheck.clip([[0, 0, 0, 1]])\n"
        "clipcheck.verify(lambda v: print(flush=True) or time.sleep(60))"
    )
    python = subprocess.Popen(
        [sys.executable, "-c", script],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "TMPDIR": str(tmp_path)},
    )
    python.stdout.readline()
    children = subprocess.check_output(["pgrep", "-P", str(python.pid)], text=True).split()
    assert len(children) == 2
    python.send_signal(ending)
    python.wait()
    # An orphan that has ended stays listed, as a zombie, until the system collects it.
    are_alive = f"ps -o stat= -p {','.join(children)} | grep -qv Z"
    subprocess.run(["sh", "-c", f"while {are_alive}; do sleep 0.1; done"], timeout=30, check=True)
