"""paths.py BUILD: times whole runs of clipcheck, for the tables of docs/results/performance.md."""

import json
import math
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 5
BUILD = Path(sys.argv[1]).resolve()
TEMPLATES = Path(__file__).resolve().parents[1] / "templates"
CORPUS = 200_000
POLYGONS = ["verify", "--impl", "sutherland-hodgman"]
PLUGIN = ["verify", "--plugin", str(BUILD / "plugins/benchmark.so")]
GENERATE = ["corpus", "generate"]
READ = ["verify", "--impl", "robust", "--corpus"]


def triangles(scalar: str) -> list[str]:
    return POLYGONS + ["--profile", json.dumps(
        {"scalar": scalar, "convention": "gl", "primitives": ["triangle"], "planes": 0,
         "depth_clamp": False, "projective": False})]


def template(program: str, file: str) -> list[str]:
    return ["verify", "--exec", shlex.join([program, str(TEMPLATES / file)])]


# This template imports its library, so main() has `init` write both.
JAVASCRIPT = ["verify", "--exec", "node clipper.mjs"]
NUMPY = template("/usr/bin/python3", "array_clipper.py")
NO_POLYGONS = ["--profile", '{"primitives": ["triangle"]}']
PATHS = {
    "`f32` triangles, built in": (1_000_000, triangles("f32")),
    "`f32` triangles and lines through a plugin": (1_000_000, PLUGIN),
    "the same with `min_w` and `guard_band`": (500_000, PLUGIN + ["--plugin-option", "band"]),
    "`f64` triangles": (500_000, triangles("f64")),
    "`--impl sutherland-hodgman`, with polygons": (100_000, POLYGONS),
    "`corpus generate`": (CORPUS, GENERATE),
    "`verify --corpus`": (CORPUS, READ + ["cases.jsonl"]),
    "the same from `.zst`": (CORPUS, READ + ["cases.jsonl.zst"]),
    "`--exec`, the JavaScript template": (200_000, JAVASCRIPT),
    "the same without polygons": (200_000, JAVASCRIPT + NO_POLYGONS),
    "`--exec`, the NumPy template": (200_000, NUMPY),
    "that without polygons": (200_000, NUMPY + NO_POLYGONS),
}
SCALED = ["`f32` triangles, built in", "`corpus generate`", "`verify --corpus`"]


def run(cases: int, arguments: list[str], jobs: int = 1, copies: int = 1) -> tuple[float, float]:
    """Seconds on the clock, and the peak resident megabytes."""
    command = [str(BUILD / "clipcheck"), *arguments, "--cases", str(cases), "--jobs", str(jobs)]
    if jobs * copies == 1:
        command = ["taskset", "-c", str(max(os.sched_getaffinity(0)))] + command
    start = time.perf_counter()
    started = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(copies)]
    for process in started:
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"{shlex.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def rational_clip() -> float:
    """Seconds for one clip of a random triangle on mpq_rational."""
    text = subprocess.check_output([BUILD / "speed", "--benchmark_filter=^random/mpq",
                                    "--benchmark_format=json", "--benchmark_min_time=0.2"])
    return 1 / float(json.loads(text)["benchmarks"][0]["items_per_second"])


def speeds() -> None:
    print("| path | ns a case | cases for one `mpq_rational` clip |\n|---|--:|--:|")
    for name, (cases, arguments) in PATHS.items():
        pairs = [(run(cases, arguments)[0] / cases, rational_clip()) for _ in range(ROUNDS)]
        print(f"| {name} | {1e9 * statistics.median(ours for ours, _ in pairs):,.0f} "
              f"| {statistics.median(theirs / ours for ours, theirs in pairs):.2g} |", flush=True)


def scaling() -> None:
    print("\n| path | `--jobs 2` against two processes | MB at `--jobs 8` |\n|---|--:|--:|")
    for name in SCALED + ["`--impl sutherland-hodgman`, with polygons"]:
        cases, arguments = PATHS[name]
        share = statistics.median(run(cases, arguments, copies=2)[0] / 2
                                  / run(cases, arguments, jobs=2)[0] for _ in range(ROUNDS))
        print(f"| {name} | {share:.2f} | {run(4 * cases, arguments, jobs=8)[1]:.0f} |", flush=True)


def growth() -> None:
    print("\n| ms for a polygon | 1,000 vertices | 10,000 |\n|---|--:|--:|")
    for name, (even, odd) in {"a circle": (1.2, 1.2), "a star": (0.6, 1.6)}.items():
        times = []
        for size in (1000, 10000):
            points = [(odd if i % 2 else even) * complex(math.cos(turn), math.sin(turn))
                      for i in range(size) for turn in [math.tau * i / size + 0.01]]
            Path("polygon.jsonl").write_text(
                json.dumps({"vertices": [[p.real, p.imag, p.real / 2, 1] for p in points]}))
            times.append(statistics.median(run(1, POLYGONS + ["--corpus", "polygon.jsonl"])[0]
                                           for _ in range(ROUNDS)))
        print(f"| {name} | {1e3 * times[0]:.0f} | {1e3 * times[1]:.0f} |")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        subprocess.check_output([BUILD / "clipcheck", "init", "javascript", "."])
        for name in ("cases.jsonl", "cases.jsonl.zst"):
            run(CORPUS, GENERATE + ["--out", name], jobs=2)
        speeds()
        scaling()
        growth()


if __name__ == "__main__":
    main()
