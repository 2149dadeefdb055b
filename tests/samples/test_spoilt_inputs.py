"""Walks every input that a sample states: made unreadable or misspelt, it leaves no check that reads it passing."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import samples
from ifccheck.core.checks import REGISTER
from ifccheck.core.judging import judge
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.project import Project
from ifccheck.mapping.reader import Reader
from ifccheck.norms import all_checks, declared_inputs
from ifccheck.pipeline import judging
from ifccheck.pipeline.surveying import survey
from tests.samples.thinning import thin_out

SAMPLES = sorted(Path(samples.__file__).parent.glob("*.ifc"))
SPOILERS = {
    "unreadable": lambda prop: replace(prop, readings=(Reading("?"),)),
    "misspelt": lambda prop: replace(prop, name=prop.name[:3] + prop.name[2:]),
}
BATCHES = 3


def passes_by_property(results):
    """For each "Set.Property" of the model: the checks that read it and pass, each with its input and two subjects."""
    inputs = {subject.id: subject.inputs for subject in results.subjects}
    subjects = defaultdict(list)
    for finding in (finding for finding in results.findings if finding.status == "pass"):
        # What a check only peeks at, or what its extractor reads for it, shows in its declaration alone.
        declared = {spec.key for spec in REGISTER[finding.check].needs + REGISTER[finding.check].uses}
        for value in (v for v in inputs[finding.subject] if v.id in finding.inputs or v.name in declared):
            if value.source == "model" and value.where.startswith("#"):
                subjects[value.where.partition(" ")[2].partition(";")[0], value.name, finding.check].append(
                    finding.subject
                )
    passes = defaultdict(set)
    for (name, key, check), found in subjects.items():
        passes[name] |= {(key, check, subject) for subject in (found[0], found[-1])}
    return passes


class Sample:
    """A sample that stays open, with its bodies meshed. Only the properties that the reader is handed change."""

    def __init__(self, path, monkeypatch):
        own_project = path.with_suffix(".toml")
        self.opened = open_model(path)
        self.project = Project.load(own_project if own_project.exists() else None, declared_inputs)
        thin_out(self.opened, self.project, monkeypatch)
        self.sound = survey(self.opened, self.project)

    def spoilt(self, names, spoil):
        """Reads and extracts the sample anew. Returns a function that gives a check's findings on a subject."""
        read = Reader._entries

        def read_spoilt(reader, record, properties):
            return read(reader, record, [spoil(p) if f"{p.pset}.{p.name}" in names else p for p in properties])

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Reader, "_entries", read_spoilt)
            cases = survey(self.opened, self.project).cases

        @cache
        def findings(check, subject):
            # A subject's id changes where its elements are grouped anew.
            before = self.sound.cases[subject]
            heirs = (c for c in cases.values() if c.kind == before.kind and set(c.elements) & set(before.elements))
            judged = (
                judge(REGISTER[check], case, subject, "en")
                for case in ([cases[subject]] if subject in cases else heirs)
            )
            return list(filter(None, judged))

        return findings


def is_asked_for(key, findings):
    return bool(findings) and all(key in {entry.name for entry in finding.missing_inputs} for finding in findings)


def left_passing(sample, passes, spoil):
    """Yields each property, with a check, that passes or breaks although that property is spoilt.

    Many are spoilt at once. One that its checks then ask for blocks them itself. The others are tried again in halves,
    and in the end alone.
    """
    findings = sample.spoilt(passes, spoil)
    unsure = {
        name: [(key, *reader) for key, *reader in readers if not is_asked_for(key, findings(*reader))]
        for name, readers in passes.items()
    }
    unsure = [(name, readers) for name, readers in unsure.items() if readers]
    if len(passes) > 1:
        for half in filter(None, (unsure[: len(unsure) // 2], unsure[len(unsure) // 2 :])):
            yield from left_passing(sample, dict(half), spoil)
        return
    for name, readers in unsure:
        for finding in (finding for _, *reader in readers for finding in findings(*reader)):
            if finding.status == "pass" or finding.message_key == "core.internal_fault":
                yield f"{name}: {finding.check}"


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_spoilt_input_leaves_no_check_that_reads_it_passing(path, monkeypatch):
    all_checks()
    sample = Sample(path, monkeypatch)
    passes = sorted(passes_by_property(judging.judge(sample.sound, "en")).items())
    assert passes
    faults = {
        f"{how} {fault}"
        for how, spoil in SPOILERS.items()
        for start in range(BATCHES)
        for fault in left_passing(sample, dict(passes[start::BATCHES]), spoil)
    }
    assert not faults, "\n".join(sorted(faults))
