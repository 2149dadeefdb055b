"""Puts a bound on each number that a sample states. It holds the stated value, so it can bring no other verdict."""

from dataclasses import replace
from pathlib import Path

import pytest

import samples
from ifccheck.core import unknowns
from ifccheck.core.bounds import Bound
from ifccheck.core.checks import REGISTER
from ifccheck.core.inputs import Given
from ifccheck.core.judging import verdict
from ifccheck.core.structure import rebuilt
from ifccheck.ifc.opening import open_model
from ifccheck.mapping.project import Project
from ifccheck.mapping.reader import Reader
from ifccheck.norms import all_checks, declared_inputs
from ifccheck.pipeline.surveying import survey
from tests.samples.thinning import thin_out

SAMPLES = sorted(Path(samples.__file__).parent.glob("*.ifc"))


def bounded(given, spec, width):
    """With its first number from itself up to `width` times that, or else up to its plausible limit."""
    first, *rest = given.value if spec.is_list else (given.value,)
    upper = width and (first if spec.type is int else min(max(first * width, first), spec.limits[1]))
    bounds = [Bound.of(first, upper, spec.limits, is_whole=spec.type is int), *(Bound(x, x, x, x) for x in rest)]
    return replace(given, bounds=tuple(bounds)) if bounds[0].low < bounds[0].high else given


def surveyed(opened, project, bind):
    read = Reader._interpret

    def read_bounded(reader, feed, prop):
        entry = read(reader, feed, prop)
        return bind(entry, feed.spec) if isinstance(entry, Given) and feed.spec.type in (int, float) else entry

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Reader, "_interpret", read_bounded)
        return survey(opened, project).cases


def with_bound(record, key):
    found = {}
    for spec in (spec for spec in record.specs() if spec.key == key):
        if isinstance(entry := record.entries.get(spec.field), Given) and entry.origin == "model":
            entry = bounded(entry, spec, 1.01)
            found[spec.field] = (
                replace(entry, value=entry.bounds[0].span) if record.holds_spans and entry.bounds else entry
            )
    return record.replaced(**found) if found else record


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_bound_around_a_stated_number_keeps_its_verdict_or_leaves_it_open(path, caplog, monkeypatch):
    # The ends suffice here. tests/core/test_unknowns.py searches the inside of a bound.
    monkeypatch.setattr(unknowns, "_along", lambda *_: [])
    all_checks()
    opened, own = open_model(path), path.with_suffix(".toml")
    project, specs = Project.load(own if own.exists() else None, declared_inputs), set()
    thin_out(opened, project, monkeypatch)
    sound = surveyed(opened, project, lambda given, spec: specs.add(spec) or given)
    # The extractors get all bounds at once, at both of their ends.
    assert surveyed(opened, project, lambda given, spec: bounded(given, spec, None))
    kept = 0
    for spec in sorted(specs, key=lambda spec: spec.key):
        cases = (
            (case, rebuilt(case.data, lambda record, key=spec.key: with_bound(record, key))) for case in sound.values()
        )
        readers = (
            (check, case, data)
            for case, data in cases
            for check in REGISTER.values()
            if data is not case.data and isinstance(data, check.on) and spec in (*check.needs, *check.uses)
        )
        for check, case, data in sorted(readers, key=lambda reader: len(reader[0].needs + reader[0].uses))[:1]:
            before, after = verdict(check, case), verdict(check, replace(case, data=data))
            assert after in (before, "incomplete"), (spec.key, check.id)
            kept += after == before != "incomplete"
    assert kept
    assert not [record.getMessage() for record in caplog.records if record.exc_info]
