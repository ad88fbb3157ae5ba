#!/usr/bin/env python3
"""Scores the findings for planted faults. docs/theory/causes.md has the results.

    causes.py run BUILD [--program CLIPCHECK]     whole runs, of this build or another program
    causes.py record BUILD FOLDER                 writes the table of each run
    causes.py sort BUILD FOLDER [NAME=VALUE ...]  sorts those tables, with other constants if given

A run is right if it has one finding for each fault, and each finding's cause is true and tells.
"""
import argparse
import collections
import itertools
import json
import pathlib
import re
import subprocess
from collections.abc import Iterable, Iterator
from typing import Any

Condition = dict[str, Any]
Run = tuple[str, int, list[Condition]]

# For each fault of a clipper, what its cause must say. These are model-labelled, from the source of
# the clippers. ANY is for a fault that no fact describes: it may have any telling cause, or none.
ANY = ""
BEHIND = "behind the eye|w <= 0"
PARALLEL = "parallel|nearly in|distance from a plane|both ends within"
FAULTS = {
    # One fault.
    "any-behind-rejects": ["a vertex is behind the eye"],
    "zero-w-rejects": ["has w = 0"],
    "minimum-w": [ANY],
    "absolute-w": [BEHIND],
    "w-not-interpolated": [ANY],
    "divides-before-clipping": [ANY],
    "wall-is-outside": ["lies in|exactly on"],
    "absolute-epsilon": [ANY],
    "relative-epsilon": [ANY],
    "inward-epsilon": [ANY],
    "no-far-wall": ["far plane"],
    "top-wall-tests-x": ["top plane"],
    "guard-band": ["side plane"],
    "gl-depth-in-vulkan": ["near plane"],
    "all-outside-rejects": ["every vertex is outside"],
    "clamps-instead": ["right plane"],
    "t-in-sixteen-bits": [ANY],
    "small-denominator-guard": [ANY],
    "eight-slots": ["9 or more corners"],
    "reversed-when-cut": ["4 or more corners"],
    "bow-tie": ["corners"],
    "middle-piece-missing": ["corners"],
    "attributes-from-wrong-end": [ANY],
    "attributes-linear-on-screen": [ANY],
    "attributes-past-four-skipped": ["over four attributes"],
    "unset-temporary": ["vertex 0 is inside"],
    "no-empty-test": ["nothing of it is visible"],
    "second-end-from-moved-first": ["every vertex is outside|two vertices are outside"],
    "interval-starts-unbounded": ["vertex 1 is inside|last vertex is inside"],
    "parallel-divides-by-zero": ["lies in a plane"],
    "keeps-both-cones": [BEHIND],
    "water-line": [ANY],
    "six-planes-at-most": ["over six user planes"],
    "near-wall-only": [ANY],
    "product-wraps": [ANY],
    "real-window-one-short": [ANY],
    "rounds-coarsely": [ANY],
    "cuts-at-twice-near": [ANY],
    "culls-by-one-vertex": ["cull distance is negative"],
    "noperspective-from-x": [ANY],
    "skips-parallel-plane": [PARALLEL],
    "gives-up-on-grazing-edge": [ANY],
    "leaves-t-unclamped": [ANY],
    "keeps-negative-side": [ANY],
    "accepts-without-far": ["far plane"],
    "drops-last-of-five": ["just 5 vertices"],
    "leaves-odd-attribute": ["odd number of attributes"],
    "inverts-t-at-bottom": ["bottom plane"],
    "adds-distances-at-near": ["near plane"],
    "forgets-y-at-right": ["right plane"],
    "swaps-ends-from-behind": [BEHIND],
    "keeps-sixteen-vertices": ["over 16 vertices"],
    "zero-w-as-one": ["w = 0"],
    "ring-as-strip": [ANY],
    "draws-past-near-wall": ["near or far plane"],
    "viewport-flip-ignored": ["viewport is flipped"],
    # A harmless habit, and a rare fault that is visible.
    "classifies-with-epsilon-and-rare-fault": ["8 (or more )?corners", ANY],
    "accepts-before-minimum-w-and-rare-fault": ["vertex 0 has w = 0", ANY],
    "leaves-unnormalised-and-rare-fault": ["vertex 0 has w = 0", ANY],
    "recomputes-both-ends-and-rare-fault": ["same x", ANY],
    # Two or three faults.
    "loses-triangles-three-ways": ["two vertices are behind", "has w = 0", "over 1e"],
    "loses-lines-three-ways": ["vertex 0 is behind", "left and right", "same x"],
    "skips-planes-three-ways": ["w = 0", "top|corners", "far"],
    "spoils-attributes-three-ways": ["far plane", BEHIND, "attribute is over"],
    "three-kinds-of-slip": ["has w = 0", "far plane", "near plane"],
    "three-slips-of-the-outline": ["has w = 0", "right plane", "corners"],
    "tests-one-vertex-twice": ["far plane", "vertex [01] is outside|far plane"],
    "no-far-wall+drops-behind": ["far plane", BEHIND],
    "attributes-copied+drops-nine": ["[89] or more corners", ANY],
    "zero-w-rejects+turns-hexagons": ["has w = 0", "corners"],
    "guard-band+drops-behind": ["side plane", BEHIND],
    "eight-slots+drops-behind": ["9 or more corners", BEHIND],
}

# Images take far longer to judge, so these runs have a quarter of the cases.
IMAGES = {"zero-w-as-one", "ring-as-strip", "draws-past-near-wall", "viewport-flip-ignored"}


def tells(cause: Condition) -> bool:
    """A stated cause must rule out most passes, and say more than that clipping is needed."""
    when = cause.get("when", "")
    return not when or (
        when != "a vertex is outside a plane" and cause["other_passes"] > cause["such_passes"]
    )


def has_true_causes(faults: list[str], causes: list[Condition]) -> bool:
    """Each fault is described by a finding of its own."""
    named = [fault for fault in faults if fault != ANY]
    return all(map(tells, causes)) and any(
        all(re.search(fault, cause.get("when", "")) for fault, cause in zip(named, order))
        for order in itertools.permutations(causes, len(named))
    )


def print_score(runs: Iterable[Run], verbose: bool) -> None:
    """`runs` has a clipper's name, a seed and the conditions of the findings."""
    totals: collections.Counter[tuple[str, str]] = collections.Counter()
    misses = collections.defaultdict(list)
    for name, seed, causes in runs:
        faults = FAULTS[name]
        group = "one fault" if len(faults) == 1 else "several"
        counted = len(causes) == len(faults)
        right = counted and has_true_causes(faults, causes)
        totals.update({(group, "runs"): 1, (group, "counted"): counted, (group, "right"): right})
        if not right:
            misses[name].append((seed, [cause.get("when", "") for cause in causes]))
    for name, missed in misses.items() if verbose else []:
        print(f"{name}: {len(missed)} missed, as on seed {missed[0][0]}: {missed[0][1]}")
    parts = [
        f"{group}: {totals[group, 'right']} right and {totals[group, 'counted']} counted "
        f"of {totals[group, 'runs']}"
        for group in ("one fault", "several")
    ]
    print(f"score {totals['one fault', 'right'] + totals['several', 'right']}", *parts, sep="; ")


def each_run(options: argparse.Namespace) -> Iterator[tuple[str, int, int]]:
    for seed in range(options.first_seed, options.first_seed + options.seeds):
        for name in filter(re.compile(options.only).search, FAULTS):
            yield name, seed, options.cases // (4 if name in IMAGES else 1)


def whole_runs(options: argparse.Namespace, plugin: pathlib.Path) -> Iterable[Run]:
    for name, seed, cases in each_run(options):
        command = [options.program or options.build / "clipcheck", "verify", "--json", "-"]
        command += ["--plugin", plugin, "--plugin-option", name, "--jobs", "1"]
        command += ["--seed", str(seed), "--cases", str(cases)]
        report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        # The reach is judged by counts, and is no finding of the diagnosis.
        findings = [each for each in report["failures"] if each["property"] != "reach"]
        yield name, seed, [each.get("condition", {}) for each in findings]


def sorted_tables(options: argparse.Namespace) -> Iterable[Run]:
    runs = [(name, seed) for name, seed, _ in each_run(options)]
    files = [options.folder / f"{name}.{seed}" for name, seed in runs]
    command = [options.build / "sort_tables", *options.constants, *files]
    lines = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    return [(name, seed, json.loads(line)) for (name, seed), line in zip(runs, lines)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("mode", choices=["run", "record", "sort"])
    parser.add_argument("build", type=pathlib.Path)
    parser.add_argument("folder", type=pathlib.Path, nargs="?", default=pathlib.Path("tables"))
    parser.add_argument("constants", nargs="*")
    parser.add_argument("--program")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=4000)
    parser.add_argument("--only", default="", help="a pattern for the names of the clippers")
    parser.add_argument("--verbose", action="store_true")
    options = parser.parse_args()
    plugin = options.build.resolve() / "plugins" / "specimens.so"
    if options.mode == "record":
        options.folder.mkdir(exist_ok=True)
        for name, seed, cases in each_run(options):
            table = options.folder / f"{name}.{seed}"
            recorder = options.build / "record_table"
            subprocess.run([recorder, plugin, name, str(seed), str(cases), table], check=True)
    else:
        runs = whole_runs(options, plugin) if options.mode == "run" else sorted_tables(options)
        print_score(runs, options.verbose)


if __name__ == "__main__":
    main()
