"""ifccheck's JSON, as the rows of the list."""

import json
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .texts import Problem

FORMAT = 1
# Worst first. "skipped" is no verdict, but is listed and filtered like one.
STATUSES = ("fail", "incomplete", "out_of_scope", "pass", "skipped")


@dataclass(frozen=True)
class Entry:
    """A finding, or the elements that were skipped for one reason. `details` has lines by the key of their heading."""

    status: str
    name: str
    elements: list[str]
    details: dict[str, list[str]]
    title: str = ""
    clause: str = ""
    message: str = ""
    storeys: list[str] = field(default_factory=list)
    assumed: bool = False
    utilisation: float | None = None

    @property
    def label(self) -> str:
        return f"{len(self.elements)} × {self.name}" if self.status == "skipped" else f"{self.name}: {self.title}"

    @property
    def severity(self) -> tuple[int, bool]:
        """Sort key, worst first."""
        return STATUSES.index(self.status), not self.assumed


@dataclass(frozen=True)
class Findings:
    """`counts` has findings by status, but elements under "skipped". `named` has every element that is listed."""

    entries: list[Entry]
    warnings: list[str]
    counts: Counter[str]
    named: frozenset[str]

    @classmethod
    def read(cls, path: Path) -> "Findings":
        try:
            results = json.loads(path.read_text(encoding="utf-8"))
            if results["format"] != FORMAT:
                raise ValueError(f"format {results['format']}")
            subjects = {subject["id"]: subject for subject in results["subjects"]}
            entries = [_entry(finding, subjects[finding["subject"]]) for finding in results["findings"]]
            entries += [Entry("skipped", s["reason"], s["elements"], {"names": s["names"]}) for s in results["skipped"]]
            named = frozenset(guid for entry in entries for guid in entry.elements)
            counts = Counter(entry.status for entry in entries)
            counts["skipped"] = len({guid for skipped in results["skipped"] for guid in skipped["elements"]})
            return cls(entries, results["warnings"], counts, named)
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise Problem("unreadable", reason=error) from error


def _entry(finding: dict[str, Any], subject: dict[str, Any]) -> Entry:
    if finding["status"] not in STATUSES:
        raise ValueError(f"status {finding['status']}")
    return Entry(
        status=finding["status"],
        name=subject["name"],
        elements=subject["elements"],
        details={
            "fix": [finding["fix"]] if finding["fix"] else [],
            "missing": [missing["text"] for missing in finding["missing_inputs"]],
            "criteria": [criterion["text"] for criterion in finding["criteria"]],
            "assumptions": finding["assumptions"],
            "notes": finding["notes"],
            "values": [f"{value['label']}: {value['text']}" for value in finding["values"].values()],
        },
        title=finding["title"],
        clause=f"{finding['norm']}, {finding['clause']}",
        message=finding["message"],
        storeys=subject["storeys"],
        assumed=finding["assumed"] and finding["status"] in ("pass", "fail"),
        utilisation=finding["utilisation"],
    )
