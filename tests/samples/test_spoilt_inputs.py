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

SAMPLES = sorted(Path(samples.__file__).parent.glob("*.ifc"))
SPOILERS = {
    "unreadable": lambda prop: replace(prop, readings=(Reading("?"),)),
    "misspelt": lambda prop: replace(prop, name=prop.name[:3] + prop.name[2:]),
}
BATCHES = 4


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

    def __init__(self, path):
        own_project = path.with_suffix(".toml")
        self.opened = open_model(path)
        self.project = Project.load(own_project if own_project.exists() else None, declared_inputs)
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


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_spoilt_input_leaves_no_check_that_reads_it_passing(path):
    all_checks()
    sample, faults = Sample(path), set()
    passes = passes_by_property(judging.judge(sample.sound, "en"))
    assert passes
    for how, spoil in SPOILERS.items():
        # Many are spoilt at once. One that its checks then ask for blocks them itself; any other is tried alone.
        for batch in (sorted(passes)[start::BATCHES] for start in range(min(BATCHES, len(passes)))):
            together = sample.spoilt(batch, spoil)
            for name in batch:
                unsure = [reader for key, *reader in passes[name] if not is_asked_for(key, together(*reader))]
                alone = sample.spoilt([name], spoil) if unsure else together
                for finding in (finding for reader in unsure for finding in alone(*reader)):
                    if finding.status == "pass" or finding.message_key == "core.internal_fault":
                        faults.add(f"{name} {how}: {finding.check}: {finding.status}")
    assert not faults, "\n".join(sorted(faults))
