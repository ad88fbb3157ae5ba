"""Times the Python library beside the command line: python_library.py BUILD_FOLDER."""

import importlib
import json
import os
import shlex
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

CI = Path(__file__).resolve().parents[1]
PROGRAM = str(Path(sys.argv[1]).resolve() / "clipcheck")
ROUNDS = 7

os.environ["CLIPCHECK_PROGRAM"] = PROGRAM
sys.path += [str(CI / "bindings/python"), str(CI / "templates")]
clipcheck = importlib.import_module("clipcheck")
template = importlib.import_module("array_clipper")


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def verifying(cases: int, cores: int) -> None:
    os.sched_setaffinity(0, range(cores))
    adapter = shlex.join([sys.executable, str(CI / "templates/array_clipper.py")])
    command = [PROGRAM, "verify", "--exec", adapter, "--cases", str(cases)]
    profile = {key: value for key, value in template.PROFILE.items() if key != "protocol"}
    ratios = [
        seconds(lambda: clipcheck.check(template.clip, cases=cases, **profile))
        / seconds(lambda: subprocess.run(command, check=True, capture_output=True))
        for _ in range(ROUNDS)
    ]
    print(f"| {cases:,} | {cores} | {statistics.median(ratios):.2f} |", flush=True)


def clipping() -> None:
    triangles = np.random.default_rng(1).uniform(-2, 2, (5000, 3, 4)) + [0, 0, 0, 1]
    lines = [json.dumps({"vertices": each.tolist()}).encode() for each in triangles[:100]]

    def with_a_process_each() -> None:
        for line in lines:
            subprocess.run([PROGRAM, "clip", "-"], input=line, check=True, capture_output=True)

    ours = len(triangles) / statistics.median(
        seconds(lambda: [clipcheck.clip(each).exact for each in triangles]) for _ in range(ROUNDS)
    )
    theirs = len(lines) / statistics.median(seconds(with_a_process_each) for _ in range(ROUNDS))
    print(f"\nclip: {ours:,.0f} calls a second, {ours / theirs:.0f} times a process for each")


def main() -> None:
    print("| cases | cores | the library's time over that of `--exec` |\n|--:|--:|--:|")
    for cases in (20_000, 500_000):
        for cores in (1, 2):
            verifying(cases, cores)
    clipping()


if __name__ == "__main__":
    main()
