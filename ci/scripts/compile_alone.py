"""compile_alone.py BUILD: checks that each source file compiles without its neighbours.

The build compiles several files as one unit, where a file can lean on an include of the file
before it. This takes the units of BUILD apart, and has Clang check each file alone.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

CLANG = ["clang++", "-std=c++20", "-w"]
# Most of the time goes to these headers. A file gets precompiled only those that it includes.
SLOW_HEADERS = {"boost/container/small_vector.hpp", "boost/multiprecision/gmp.hpp", "chrono",
                "fmt/format.h", "gmock/gmock.h", "gtest/gtest.h", "nlohmann/json.hpp"}
# Precompiling costs about as much as it saves on this many files.
LEAST_FILES_TO_PRECOMPILE = 4


class Source(NamedTuple):
    path: Path
    flags: list[str]
    slow_headers: tuple[str, ...]


def includes_of(path: Path) -> list[str]:
    return re.findall(r'^#include ["<](.*)[">]', path.read_text("utf-8"), flags=re.M)


def slow_headers_of(path: Path, folders: list[Path], seen: set[Path]) -> set[str]:
    seen.add(path)
    names = includes_of(path)
    found = SLOW_HEADERS.intersection(names)
    for header in (folder / name for name in names for folder in [path.parent, *folders]):
        if header not in seen and header.is_file():
            found |= slow_headers_of(header, folders, seen)
    return found


def sources_in(build: Path) -> list[Source]:
    sources = []
    for entry in json.loads((build / "compile_commands.json").read_bytes()):
        unit = Path(entry["file"])
        files = includes_of(unit) if unit.parent.name == "Unity" else []
        if len(files) < 2:
            continue  # the build has compiled it alone
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags = [word for word in words if word.startswith(("-I", "-isystem", "-D"))]
        folders = [Path(flag[2:]) for flag in flags if flag.startswith("-I")]
        for path in map(Path, files):
            slow = slow_headers_of(path, folders, set())
            sources.append(Source(path, flags, tuple(sorted(slow))))
    return sources


def precompile(headers: tuple[str, ...], scratch: str) -> list[str]:
    """Returns the flags that use the result."""
    text = Path(tempfile.mkdtemp(dir=scratch), "slow.hpp")
    text.write_text("".join(f"#include <{header}>\n" for header in headers))
    subprocess.run([*CLANG, "-fpch-instantiate-templates", text, "-o", f"{text}.pch"], check=True)
    return ["-include-pch", f"{text}.pch"]


def main() -> int:
    sources = sources_in(Path(sys.argv[1]))
    uses = Counter(source.slow_headers for source in sources)
    shared = [headers for headers in uses if headers and uses[headers] >= LEAST_FILES_TO_PRECOMPILE]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        precompiled = dict(zip(shared, pool.map(lambda each: precompile(each, scratch), shared)))

        def compiles(source: Source) -> bool:
            flags = source.flags + precompiled.get(source.slow_headers, [])
            return subprocess.run([*CLANG, "-fsyntax-only", *flags, source.path]).returncode == 0

        failed = list(pool.map(compiles, sources)).count(False)
    print(f"{len(sources) - failed} of {len(sources)} files compile alone")
    return 0 if sources and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
