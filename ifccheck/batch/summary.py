"""summary.json and index.html, over all models of a run."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import fields
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any

from ifccheck.batch.tasks import ERROR, NOTHING_CHECKED, Outcome
from ifccheck.core.files import whole_files
from ifccheck.core.results import FORMAT, IssueState, Status
from ifccheck.core.version import __version__

SUMMARY, INDEX = "summary.json", "index.html"
# Worst first.
MODEL_STATUSES = (ERROR, Status.FAIL, Status.INCOMPLETE, NOTHING_CHECKED, Status.OUT_OF_SCOPE, Status.PASS)
_FIELDS = [field.name for field in fields(Outcome) if field.metadata.get("json", True)]


def totals(outcomes: Sequence[Outcome]) -> dict[str, dict[str, int]]:
    models = Counter(outcome.status for outcome in outcomes)
    return {
        "model_counts": {status: models[status] for status in MODEL_STATUSES},
        "counts": {status: sum(outcome.counts.get(status, 0) for outcome in outcomes) for status in Status},
        "issues": {state: n for state in IssueState if (n := sum(o.issues.get(state, 0) for o in outcomes))},
    }


def write_summary(outcomes: Sequence[Outcome], folder: Path, language: str) -> list[Path]:
    models = [{name: getattr(o, name) for name in _FIELDS} for o in sorted(outcomes, key=lambda o: (o.name, o.model))]
    created = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    summary = {"format": FORMAT, "version": __version__, "created": created, **totals(outcomes), "models": models}
    with whole_files() as drafts, drafts.open(folder / SUMMARY) as data, drafts.open(folder / INDEX) as page:
        data.write(json.dumps(summary, ensure_ascii=False, indent=1).encode(errors="replace") + b"\n")
        data.flush()
        page.write(_index(summary, outcomes, language))
    return [folder / INDEX, folder / SUMMARY]


def read_summary(folder: Path) -> dict[str, Outcome]:
    """The last run's outcomes by name. Without them, every model is checked."""
    try:
        entries = json.loads((folder / SUMMARY).read_bytes())["models"]
        outcomes = [Outcome(**{name: entry[name] for name in _FIELDS}) for entry in entries]
        return {outcome.name: outcome for outcome in outcomes if set(outcome.counts) == set(Status)}
    except (OSError, ValueError, TypeError, KeyError):
        return {}


def _index(summary: dict[str, Any], outcomes: Sequence[Outcome], language: str) -> bytes:
    from urllib.parse import quote

    from ifccheck.outputs.html.page import encoded, environment

    def severity(outcome: Outcome) -> tuple[int, float, str]:
        return MODEL_STATUSES.index(outcome.status), -(outcome.utilisation or 0), outcome.name

    template = environment(language).from_string(Path(__file__).with_name(INDEX).read_text(encoding="utf-8"))
    link = partial(quote, errors="replace")
    return encoded(template.render(summary=summary, outcomes=sorted(outcomes, key=severity), link=link))
