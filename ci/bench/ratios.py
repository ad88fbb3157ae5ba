"""Makes the clippers' tables in docs/results/performance.md from the speed benchmark's JSON."""

import json
import sys

# What, ours, and theirs.
RATIOS = [
    ("exact answer, random triangles, against `mpq_rational`",
     "random/exact", "random/mpq_rational"),
    ("the same at w = 1, against lazy CGAL Epeck", "random_w1/exact", "random_w1/cgal_lazy"),
    ("exact answer, degenerate families, against `mpq_rational`",
     "degenerate/exact", "degenerate/mpq_rational"),
    ("`robust` on the scene, against float Sutherland-Hodgman", "scene/robust", "scene/float"),
    ("batch lines on the scene, against Liang-Barsky", "scene/batch_lines", "scene/float_lines"),
    ("batch triangles on the scene, against Sutherland-Hodgman", "scene/batch", "scene/float"),
]
WAYS = ["float", "robust", "exact", "mpq_rational", "cpp_rational", "cgal_lazy", "cgal_exact"]
WORKLOADS = ["random", "random_w1", "scene", "degenerate", "wide"]


def main() -> None:
    runs = [run for run in json.load(sys.stdin)["benchmarks"] if run["aggregate_name"] == "median"]
    time = {run["run_name"].removesuffix("/real_time"): 1e9 / run["items_per_second"]
            for run in runs}
    print("| what | speed |\n|---|--:|")
    for what, ours, theirs in RATIOS:
        print(f"| {what} | {time[theirs] / time[ours]:.2g}x |")
    print("\n| ns a triangle | " + " | ".join(WAYS) + " |\n|---|" + "--:|" * len(WAYS))
    for workload in WORKLOADS:
        cells = [f"{time[name]:,.0f}" if (name := f"{workload}/{way}") in time else ""
                 for way in WAYS]
        print(f"| {workload} | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
