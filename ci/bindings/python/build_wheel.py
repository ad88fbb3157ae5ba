"""Makes the wheel, for pip (PEP 517) and for `ci/scripts/package python`.

A backend from PyPI would have to be downloaded, and clipcheck builds with no download.
"""

from __future__ import annotations

import base64
import hashlib
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]

METADATA = """\
Metadata-Version: 2.1
Name: clipcheck
Version: {version}
Summary: An exact oracle and a property-based verifier for clippers
Classifier: Private :: Do Not Upload
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: hypothesis
Requires-Dist: hypothesis>=6.67; extra == "hypothesis"
Description-Content-Type: text/markdown

{guide}"""


def _found_in(file: str, pattern: str) -> str:
    match = re.search(pattern, (ROOT / file).read_text(encoding="utf-8"))
    assert match is not None, f"{file} does not match {pattern}"
    return match[1]


def _version() -> str:
    return _found_in("CMakeLists.txt", r"project\(clipcheck VERSION (\S+)")


def _files_under(folder: Path, place: str) -> dict[str, tuple[bytes, int]]:
    return {
        f"{place}/{file.relative_to(folder).as_posix()}": (file.read_bytes(), file.stat().st_mode)
        for file in sorted(folder.rglob("*"))
        if file.is_file() and "__pycache__" not in file.parts
    }


def _record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def pack(build: Path, destination: Path) -> Path:
    """Packs the library together with the program of a finished build."""
    files = _files_under(HERE / "clipcheck", "clipcheck")
    with tempfile.TemporaryDirectory() as staged:
        script = ROOT / "ci/cmake/stage_program.cmake"
        subprocess.run(["cmake", f"-DBUILD={build}", f"-DTO={staged}", "-P", script], check=True)
        files.update(_files_under(Path(staged), "clipcheck/program"))

    # The program is no extension module, so one wheel serves every version of Python.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    name = f"clipcheck-{_version()}"
    guide = (ROOT / "docs/guide/use-from-python.md").read_text(encoding="utf-8")
    for file, text in {
        "METADATA": METADATA.format(version=_version(), guide=guide),
        "WHEEL": f"Wheel-Version: 1.0\nGenerator: clipcheck\nRoot-Is-Purelib: false\nTag: {tag}\n",
        "entry_points.txt": "[console_scripts]\nclipcheck = clipcheck.__main__:main\n",
    }.items():
        files[f"{name}.dist-info/{file}"] = text.encode(), 0o100644
    record = f"{name}.dist-info/RECORD"
    lines = [_record_line(path, data) for path, (data, _) in files.items()]
    files[record] = "".join([*lines, f"{record},,\n"]).encode(), 0o100644

    destination.mkdir(parents=True, exist_ok=True)
    wheel = destination / f"{name}-{tag}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for path, (data, mode) in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = mode << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def _build_program(build: Path) -> None:
    options = ["-DCLIPCHECK_TESTS=OFF", "-DCLIPCHECK_EXTRAS=OFF"]
    options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
    try:
        subprocess.run(["cmake", "-S", ROOT, "-B", build, *options], check=True)
    except (FileNotFoundError, subprocess.CalledProcessError):
        packages = _found_in("ci/scripts/common.sh", r"core_packages=\(([^)]*)\)").split()
        sys.exit(
            "clipcheck cannot be configured. It needs CMake, a C++20 compiler and some libraries. "
            f"On Debian, run:\n\n    sudo apt-get install {' '.join(packages)}\n"
        )
    # Each job needs up to 2 GB, so a machine with many cores may not have the memory for all.
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 4))
    subprocess.run(["cmake", "--build", build, "--config", "Release", "-j", jobs], check=True)


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    with tempfile.TemporaryDirectory() as build:
        _build_program(Path(build))
        return pack(Path(build), Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The source of the last commit."""
    name = f"clipcheck-{_version()}"
    archive = Path(sdist_directory, f"{name}.tar.gz").resolve()
    info = f"--add-virtual-file={name}/PKG-INFO:{METADATA.format(version=_version(), guide='')}"
    command = ["git", "archive", f"--prefix={name}/", info, f"--output={archive}", "HEAD"]
    subprocess.run(command, cwd=ROOT, check=True)
    return archive.name


if __name__ == "__main__":
    print("package:", pack(Path(sys.argv[1]).resolve(), Path(sys.argv[2])))
