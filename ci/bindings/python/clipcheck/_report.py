"""The report of a run. docs/reference/formats.md describes all that its JSON holds."""

from __future__ import annotations

import dataclasses
import html
from typing import Any, Literal

from ._exact import Case


@dataclasses.dataclass(frozen=True)
class Finding:
    """One fault of the clipper. Text that does not apply to it is empty."""

    property: str  #: the rule that is broken, such as "containment"
    harm: str  #: "fatal", "visible", or the name of a harmless class
    count: int  #: how many times the fault was seen
    cause: str  #: what the failing cases have in common
    mistake: str  #: the known programming mistake that would give these answers
    case: Case | None  #: the shrunk case
    traceback: str  #: where the function raised an exception, or did not end
    replay: str  #: Python code that runs the case again
    json: dict[str, Any] = dataclasses.field(repr=False)


def _finding_of(entry: dict[str, Any]) -> Finding:
    return Finding(
        property=entry["property"],
        harm=entry.get("harm", ""),
        count=entry.get("count", 0),
        cause=entry.get("condition", {}).get("text", ""),
        mistake=entry.get("mistake", {}).get("text", ""),
        case=Case(entry["case"]) if "case" in entry else None,
        traceback=entry.get("incident", {}).get("log", ""),
        replay=entry.get("replay", ""),
        json=entry,
    )


@dataclasses.dataclass(frozen=True, repr=False)
class Report:
    json: dict[str, Any]  #: what `--json` writes
    text: str  #: what the command line prints
    html: str  #: what `--html` writes

    @property
    def verdict(self) -> Literal["pass", "fail", "inconclusive"]:
        verdict: Literal["pass", "fail", "inconclusive"] = self.json["verdict"]
        return verdict

    @property
    def passed(self) -> bool:
        """A run that has too little evidence for a verdict has not passed."""
        return self.verdict == "pass"

    @property
    def cases(self) -> int:
        return int(self.json["cases"])

    @property
    def findings(self) -> list[Finding]:
        """The worst comes first. With a baseline, these are only the ones that are new or worse."""
        return [_finding_of(entry) for entry in self.json["failures"]]

    def __bool__(self) -> bool:
        """Without this, `assert clipcheck.verify(my_clip)` would always pass."""
        return self.passed

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles from changing the notebook's.
        height = 640 if self.json["failures"] else 320
        style = f"width: 100%; height: {height}px; border: 0; resize: vertical"
        return (
            f'<iframe title="clipcheck report" sandbox style="{style}" '
            f'srcdoc="{html.escape(self.html)}"></iframe>'
        )
