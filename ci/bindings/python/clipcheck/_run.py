"""verify() and check()."""

from __future__ import annotations

import dataclasses
import functools
import json
import os
import tempfile
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _conversation, _servers
from ._batch import FIELDS, PARTS
from ._exact import Case
from ._function import Arrays, Function
from ._program import error_from, without_warnings
from ._report import Report
from ._values import as_json

_SOLIDS = {"box", "oriented-box", "sphere"}

# A replay runs one case, so it leaves out the settings that choose other cases or write a file.
_NOT_FOR_A_REPLAY = {
    "cases",
    "seed",
    "corpus",
    "replay",
    "exhaustive",
    "family",
    "families",
    "shard",
    "only",
    "baseline",
    "write_baseline",
    "failures",
    "json",
    "junit",
    "html",
}


def _output_of(settings: Mapping[str, Any]) -> str:
    primitives = settings.get("primitives", [])
    has_solids = not _SOLIDS.isdisjoint([primitives] if isinstance(primitives, str) else primitives)
    return str(settings.get("output", "visible" if has_solids else "polygon")).lower()


def _for_a_replay(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keywords.items() if key not in _NOT_FOR_A_REPLAY}


def _around_replay(function: Callable[..., Any], keywords: Mapping[str, Any]) -> list[str]:
    """The text before and after the cases in a finding's replay line."""
    name = getattr(function, "__name__", "")
    kept = [f"{key}={as_json(value)!r}" for key, value in _for_a_replay(keywords).items()]
    call = ", ".join([name if name.isidentifier() else "my_clip", *kept])
    return [f"clipcheck.check({call}, replay='", "')"]


def _case_of(item: Any, settings: Mapping[str, Any]) -> Case:
    """A bare primitive has the form that the function gets, and the volume of the settings."""
    if isinstance(item, (Case, Mapping)):
        return Case(item)
    keys = {key: settings[key] for key in ("window", "camera") if key in settings}
    count = settings.get("attributes")
    if type(count) is int and count > 0:
        keys["attributes"] = [row[-count:] for row in item]
        item = [row[:-count] for row in item]
    return Case(item, **keys)


def _corpus_file(settings: dict[str, Any], folder: Path) -> Any:
    """Cases that are given as values go into a file."""
    corpus = settings.get("corpus")
    if "replay" in settings:
        replay = settings.pop("replay")
        text = replay if isinstance(replay, str) else json.dumps(Case(replay).json)
    elif isinstance(corpus, Iterable) and not isinstance(corpus, (str, os.PathLike)):
        cases = [corpus] if isinstance(corpus, Mapping) else corpus
        text = "".join(json.dumps(_case_of(each, settings).json) + "\n" for each in cases)
    else:
        return corpus
    (folder / "cases.jsonl").write_text(text, encoding="utf-8")
    return folder / "cases.jsonl"


def _run_once(function: Callable[..., Any], keywords: dict[str, Any]) -> tuple[Report, Function]:
    settings = dict(keywords)
    if "replay" in keywords:
        settings = {**_for_a_replay(keywords), "replay": keywords["replay"]}
    arrays, is_batch = settings.pop("arrays", None), settings.pop("batch", False)
    settings.setdefault("name", getattr(function, "__name__", None))
    if isinstance(settings.get("viewport"), (tuple, list)):
        settings["viewport"] = "x".join(map(str, settings["viewport"]))
    output = _output_of(settings)
    serve: Callable[..., Sequence[Any]]
    if output == "image":
        if is_batch:
            raise ValueError("a function that draws images cannot take a batch")
        callee, serve = Function(function, _servers.IMAGE_FIELDS, arrays), _servers.as_images
    else:
        callee, serve = Function(function, _servers.BATCH_FIELDS, arrays), _servers.in_batches
        if not is_batch and "counts" not in callee.wanted:
            callee, serve = Function(function, FIELDS, arrays), _servers.one_at_a_time

    with tempfile.TemporaryDirectory(prefix="clipcheck-") as name:
        folder = Path(name)
        settings["corpus"] = _corpus_file(settings, folder)
        outputs = [Path(str(settings.setdefault(key, folder / key))) for key in ("json", "html")]
        if any(path.name == "-" or path.suffix in (".gz", ".zst") for path in outputs):
            raise ValueError("json and html must name uncompressed files, which are read back")
        before = _stamp_of(outputs[0])
        hello = {
            "caller": 1,
            "protocol": 1 if output == "image" else 2,
            "batches": serve is _servers.in_batches,
            "replay": _around_replay(function, keywords),
            "settings": as_json(settings),
        }
        status, text = _conversation.run(
            hello, functools.partial(serve, function=callee, output=output), callee.watchdog
        )
        # A report that an earlier run left in the user's file must not be taken for this run's.
        if status not in (0, 1, 2) or _stamp_of(outputs[0]) == before:
            raise error_from(text, status)
        report, page = (path.read_text(encoding="utf-8") for path in outputs)
    return Report(json.loads(report), without_warnings(text), page), callee


def _stamp_of(file: Path) -> tuple[int, int] | None:
    # The program writes a new file and renames it, so the inode changes even if the time does not.
    return (file.stat().st_ino, file.stat().st_mtime_ns) if file.exists() else None


def _advice_on_arrays(
    function: Callable[..., Any], keywords: Mapping[str, Any], report: Report
) -> str:
    """`a + b` joins lists but adds arrays, so code for lists can be wrong on arrays in silence."""
    case = report.findings[0].case if report.findings else None
    if case is None or report.findings[0].property == "termination":
        return ""

    def passes_with(arrays: Arrays) -> bool:
        same_case = {**_for_a_replay(keywords), "arrays": arrays, "corpus": [case]}
        return _run_once(function, same_case)[0].passed

    if passes_with("list") and not passes_with("numpy"):
        return (
            "\nThe first case passes if the function is given lists in place of NumPy arrays. If "
            'it is written for lists, add arrays="list".'
        )
    if "numpy.ndarray" in report.findings[0].traceback:
        return '\nThe function was given NumPy arrays. For tensors, add arrays="torch".'
    return ""


def _refuse_unfilled(callee: Function, report: Report) -> None:
    """The function got None for such a part. For `planes` it got none, and so tested nothing."""
    has_crashed = any(entry["property"] == "no-crash" for entry in report.json["failures"])
    for name in sorted(callee.unfilled):
        if name == "planes" or has_crashed:
            raise ValueError(
                f"the function needs {name!r}, which no case had; add a setting such as "
                f"{PARTS[name]}, or give the parameter a default"
            )


def verify(
    function: Callable[..., Any],
    /,
    *,
    batch: bool = False,
    arrays: Arrays | None = None,
    **settings: Any,
) -> Report:
    """Checks a clipper or a culler, and returns the report.

    The function gets the vertices of one primitive, as an (n, 4) array in clip space, and returns
    the vertices that are left. It asks for the rest of a case by the names of its parameters, such
    as `window`, `planes` or `matrix`.

    batch: The function takes many primitives at once.
    arrays: What the function takes. The default is what its annotations say, or else "numpy".
    settings: Profile keys such as `primitives`, and options of `clipcheck verify` such as `cases`.

    Raises ValueError for a bad setting. An exception in the function is a finding.
    """
    given = {**settings, "batch": batch or None, "arrays": arrays}
    keywords = {key: value for key, value in given.items() if value is not None}
    report, callee = _run_once(function, keywords)
    if "corpus" not in keywords and "replay" not in keywords:
        _refuse_unfilled(callee, report)
    if skipped := report.json["skipped"]:
        warnings.warn(f"{skipped} case(s) were not run, because the settings do not take them")
    if report.verdict != "fail" or callee.stated_arrays is not None:
        return report
    return dataclasses.replace(
        report, text=report.text + _advice_on_arrays(function, keywords, report)
    )


def check(
    function: Callable[..., Any],
    /,
    *,
    batch: bool = False,
    arrays: Arrays | None = None,
    **settings: Any,
) -> Report:
    """Like verify(), but raises AssertionError with the findings unless the run passes."""
    __tracebackhide__ = True  # pytest then shows the user's line, and not this one
    report = verify(function, batch=batch, arrays=arrays, **settings)
    if not report.passed:
        raise AssertionError(report.text)
    return report
