"""Times the fuzzer and its rivals on the rare faults: rare.py BUILD_FOLDER."""

import json
import math
import os
import pathlib
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

SEEDS = range(1, 11)
FUZZ_SECONDS = 10
UNIFORM_CASES = 20_000_000
RAPIDCHECK_CASES = 200_000
LIBFUZZER_CASES = 1_000_000

Effort = tuple[float, float]  # cases and seconds; infinite if the fault was not found
MISSED = (math.inf, math.inf)

build = pathlib.Path(sys.argv[1]).resolve()
rivals = build / "ci/bench/rare_search"


def run(fault: str, *command: object) -> tuple["subprocess.CompletedProcess[str]", float]:
    with tempfile.TemporaryDirectory() as folder:
        start = time.monotonic()
        done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                              errors="replace", cwd=folder, env={**os.environ, "FAULT": fault})
        return done, time.monotonic() - start


def fuzz(fault: str, seed: int, *clipper: object) -> Effort:
    done, _ = run(fault, build / "clipcheck", "fuzz", *clipper, "--first", "--jobs", 1,
                  "--seed", seed, "--seconds", FUZZ_SECONDS, "--json", "-")
    report = json.loads(done.stdout)
    return (report["cases"], report["fuzz"]["seconds"]) if done.returncode == 1 else MISSED


def rival(fault: str, seed: int, mode: str, most: int) -> Effort:
    done, seconds = run(fault, rivals, mode, seed, most)
    return (int(done.stdout), seconds) if done.returncode == 0 else MISSED


def libfuzzer(fault: str, seed: int) -> Effort:
    done, seconds = run(fault, build / "ci/bench/rare_bytes", f"-seed={seed}", "-max_len=48",
                        "-len_control=0", f"-runs={LIBFUZZER_CASES}", "-print_final_stats=1")
    tried = re.findall(r"number_of_executed_units: (\d+)", done.stderr)[0]
    return (int(tried), seconds) if done.returncode != 0 else MISSED


def cell(method: Callable[[int], Effort], limit: str, slowest: bool = False) -> str:
    efforts: list[Effort] = []
    for seed in SEEDS:
        efforts.append(method(seed))
        if 2 * efforts.count(MISSED) >= len(SEEDS):  # the median is settled
            return f"over {limit}"
    cases, seconds = (statistics.median(column) for column in zip(*efforts))
    worst = f" ({max(effort[1] for effort in efforts):.2f})" if slowest else ""
    return f"{cases:,.0f}; {seconds:.2f}{worst} s"


def main() -> None:
    print("| fault | `fuzz --plugin` | `fuzz --exec` | uniform | RapidCheck | libFuzzer |")
    print("|---|--:|--:|--:|--:|--:|")
    plugin = ["--plugin", build / "plugins/specimens.so", "--plugin-option"]
    program = ["--exec", f"{shlex.quote(str(rivals))} exec"]
    for fault in run("", rivals, "list")[0].stdout.split():
        cells = [
            cell(lambda s: fuzz(fault, s, *plugin, fault), f"{FUZZ_SECONDS} s", True),
            cell(lambda s: fuzz(fault, s, *program), f"{FUZZ_SECONDS} s", True),
            cell(lambda s: rival(fault, s, "uniform", UNIFORM_CASES), f"{UNIFORM_CASES:,}"),
            cell(lambda s: rival(fault, s, "rapidcheck", RAPIDCHECK_CASES),
                 f"{RAPIDCHECK_CASES:,}"),
            cell(lambda s: libfuzzer(fault, s), f"{LIBFUZZER_CASES:,}"),
        ]
        print(f"| {fault} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
