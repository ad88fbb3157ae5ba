"""Makes the tables of docs/performance.md from the JSON output of the speed benchmark."""

import json
import sys

# What, ours, theirs, and the ratio that it must reach.
TARGETS = [
    ("exact answer, random triangles, against `mpq_rational`",
     "random/exact", "random/mpq_rational", 15),
    ("the same at w = 1, against lazy CGAL Epeck", "random_w1/exact", "random_w1/cgal_lazy", 1.5),
    ("exact answer, degenerate families, against `mpq_rational`",
     "degenerate/exact", "degenerate/mpq_rational", 4),
    ("a whole `verify` case, against one random `mpq_rational` clip",
     "verify/built_in", "random/mpq_rational", 5),
    ("`--jobs 2` against `--jobs 1`", "verify/two_jobs", "verify/built_in", 1.8),
    ("`--plugin` against the same clipper built in", "verify/plugin", "verify/built_in", 0.7),
    ("`robust` on the scene, against float Sutherland-Hodgman", "scene/robust", "scene/float", 0.5),
    ("batch lines on the scene, against Liang-Barsky", "scene/batch_lines", "scene/float_lines", 3),
    ("batch triangles on the scene, against Sutherland-Hodgman", "scene/batch", "scene/float", 3),
]
# Other runs of `verify`, which have no target of their own.
RUNS = [
    ("`f32` triangles in `gl`, as above", "built_in"),
    ("`f64` triangles in `gl`", "f64"),
    ("`--impl robust`: `f32` points, lines and triangles in clip space", "robust"),
    ("`--impl liang-barsky`: points and lines, in every scalar and volume", "liang_barsky"),
    ("`--impl sutherland-hodgman`: also polygons of up to 10,000 vertices", "sutherland_hodgman"),
]
WAYS = ["float", "robust", "exact", "mpq_rational", "cpp_rational", "cgal_lazy", "cgal_exact"]
WORKLOADS = ["random", "random_w1", "scene", "degenerate", "wide"]


def main() -> None:
    runs = [run for run in json.load(sys.stdin)["benchmarks"] if run["aggregate_name"] == "median"]
    time = {run["run_name"].removesuffix("/real_time"): 1e9 / run["items_per_second"]
            for run in runs}
    print("| what | measured | target | met |\n|---|--:|--:|---|")
    for what, ours, theirs, target in TARGETS:
        ratio = time[theirs] / time[ours]
        print(f"| {what} | {ratio:.3g}x | {target}x | {'yes' if ratio >= target else '**no**'} |")
    ceiling = time["verify/built_in"] / time["verify/two_processes"]
    print(f"\nTwo processes that share nothing, against one: {ceiling:.3g}x")
    print("\n| ns a triangle | " + " | ".join(WAYS) + " |\n|---|" + "--:|" * len(WAYS))
    for workload in WORKLOADS:
        cells = [f"{time[name]:,.0f}" if (name := f"{workload}/{way}") in time else ""
                 for way in WAYS]
        print(f"| {workload} | " + " | ".join(cells) + " |")
    print("\n| `verify` on one core | ns a case | against one `mpq_rational` clip |\n|---|--:|--:|")
    for what, run in RUNS:
        cost = time[f"verify/{run}"]
        print(f"| {what} | {cost:,.0f} | {time['random/mpq_rational'] / cost:.2g}x |")
    print()
    for name, nanoseconds in time.items():
        if name.split("/")[1] not in WAYS:
            print(f"{name}: {nanoseconds:,.1f} ns a case")


if __name__ == "__main__":
    main()
