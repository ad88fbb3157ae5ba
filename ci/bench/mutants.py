"""Mutates the three main clippers and verifies each mutant: mutants.py BUILD_FOLDER.

It fails if a mutant survives that survivors.txt does not explain.
"""

import collections
import concurrent.futures
import os
import pathlib
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from typing import NamedTuple

HERE = pathlib.Path(__file__).resolve().parent
HEADERS = HERE.parent.parent / "impls/include"
CLIPPERS = ["cohen_sutherland", "liang_barsky", "sutherland_hodgman"]
COMPILE = ["c++", "-std=c++20", "-w", "-fPIC", "-D_GLIBCXX_ASSERTIONS"]

# The formatter puts spaces round operators, which tells them from brackets and references.
CHANGES = {
    "comparison": {" < ": [" <= ", " > ", " != "], " > ": [" >= ", " < ", " != "],
                   " >= ": [" > ", " <= ", " == "], " == ": [" != ", " >= ", " < "],
                   " != ": [" == ", " < "]},
    "sign or operator": {" - ": [" + "], " + ": [" - "], " / ": [" * "], " && ": [" || "],
                         r" \| ": [" & ", " ^ "], " & ": [" | "], r" \|= ": [" = ", " &= "],
                         r" \+= ": [" -= ", " = "], " << ": [" >> "], "~": [""], "!visible":
                         ["visible"], "::max": ["::min"], "::min": ["::max"]},
    "constant": {r"\b0\b": ["1", "-1"], r"\b1U?\b": ["0", "2"], r"\b2\b": ["1", "3"],
                 r"\b3\b": ["2", "4"], r"\btrue\b": ["false"], r"\bfalse\b": ["true"]},
    "index or variable": {rf"\b{one}\b": [other] for pair in [
        ("a", "b"), ("d_a", "d_b"), ("d_in", "d_out"), ("code_a", "code_b"), ("t_in", "t_out"),
        ("inside", "outside"), ("from", "to")] for one, other in (pair, pair[::-1])
    } | {r"\bstart\b": ["a"], r"\(plane,": ["(plane / 2,", "(plane ^ 1,"]},
}


class Mutant(NamedTuple):
    clipper: str
    kind: str
    number: int
    line: str

    def title(self) -> str:
        return f"{self.clipper}: {self.line.strip()}"


def source_of(clipper: str) -> list[str]:
    return (HEADERS / f"clipcheck/impls/{clipper}.hpp").read_text().split("\n")


def mutants_of(clipper: str) -> Iterator[Mutant]:
    for number, line in enumerate(source_of(clipper)):
        is_signature = line.strip().startswith(("const Volume", "const std"))
        if not line.startswith("  ") or line.strip().startswith("//") or is_signature:
            continue
        for kind, changes in CHANGES.items():
            for pattern, choices in changes.items():
                for found in re.finditer(pattern, line):
                    for choice in choices:
                        changed = line[:found.start()] + choice + line[found.end():]
                        yield Mutant(clipper, kind, number, changed)
        if line.endswith(";") and not line.strip().startswith("const"):
            yield Mutant(clipper, "dropped statement", number, "// " + line.strip())


def fate_of(mutant: Mutant, program: pathlib.Path, precompiled: pathlib.Path) -> str:
    lines = source_of(mutant.clipper)
    lines[mutant.number] = mutant.line
    with tempfile.TemporaryDirectory() as folder:
        header = pathlib.Path(folder, f"clipcheck/impls/{mutant.clipper}.hpp")
        header.parent.mkdir(parents=True)
        header.write_text("\n".join(lines))
        plugin = f"{folder}/mutant.so"
        built = subprocess.run(
            [*COMPILE, "-shared", "-include", str(precompiled), f"-I{folder}", f"-I{HEADERS}",
             f"-I{HERE.parent}/include", str(HERE / "mutant_plugin.cpp"), "-o", plugin],
            capture_output=True)
        if built.returncode != 0:
            return "does not compile"
        # The first cases of a default run settle most mutants, and sooner.
        runs: list[list[str]] = [["--cases", "100"], []]
        for cases in runs:
            status = subprocess.run(
                [str(program), "verify", "--plugin", plugin, "--plugin-option", mutant.clipper,
                 "--timeout", "0.5", "--jobs", "1", *cases], capture_output=True).returncode
            if status != 0:
                return "killed" if status == 1 else "no verdict"
        return "survived"


def explained() -> set[str]:
    """In survivors.txt, a reason is followed by its mutants, indented."""
    lines = (HERE / "survivors.txt").read_text().splitlines()
    return {line.strip() for line in lines if line.startswith(" ")}


def main() -> int:
    program = pathlib.Path(sys.argv[1]).resolve() / "clipcheck"
    mutants = [mutant for clipper in CLIPPERS for mutant in mutants_of(clipper)]
    with tempfile.TemporaryDirectory() as folder:
        precompiled = pathlib.Path(folder, "library.hpp")
        precompiled.write_text("".join(f"#include <{name}>\n" for name in (
            "algorithm", "array", "bit", "optional", "span", "string_view", "vector")))
        subprocess.run([*COMPILE, "-x", "c++-header", str(precompiled)], check=True)
        unchanged = [Mutant(name, "", 0, source_of(name)[0]) for name in CLIPPERS]
        with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
            fates = list(pool.map(lambda m: fate_of(m, program, precompiled), unchanged + mutants))
    if set(fates[:len(unchanged)]) != {"survived"}:
        sys.exit("a clipper fails before it is mutated")
    results = list(zip(mutants, fates[len(unchanged):]))
    counts = collections.Counter((mutant.kind, fate) for mutant, fate in results)
    print("| mutation | compiled | killed | survived |\n|---|--:|--:|--:|")
    for kind in [*CHANGES, "dropped statement"]:
        killed, survived = counts[kind, "killed"], counts[kind, "survived"]
        print(f"| {kind} | {killed + survived} | {killed} | {survived} |")
    unexplained = [f"{fate}: {mutant.title()}" for mutant, fate in results if fate == "no verdict"
                   or (fate == "survived" and mutant.title() not in explained())]
    print("\n".join(unexplained) or "\nEvery survivor is explained in ci/bench/survivors.txt.")
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())
