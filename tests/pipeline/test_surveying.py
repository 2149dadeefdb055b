"""Bounds that an extractor computes with. The verdicts follow from comparing its sum with the capacity of 10 N."""

import pytest

from ifccheck.core.bounds import Bound
from ifccheck.core.checks import Case, Check, Norm
from ifccheck.core.envelope import Envelope
from ifccheck.core.inputs import Given, Inputs, Origin, declare
from ifccheck.core.judging import verdict
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE
from ifccheck.ifc.opening import open_model
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs
from ifccheck.pipeline import surveying
from samples.builder import Builder

LABEL = Text("core.yes")
CHECK = Check("t/t", Norm("t", "T", ""), "1", LABEL, float, (), (), lambda x, calc: calc.at_most(LABEL, x, 10.0, FORCE))
UP_TO_FOUR = Bound.of(0.0, 4.0, (0, 100))


class Loads(Inputs):
    pset = "Loads"

    a: float = declare(FORCE, 0, 100, en="a", de="a")
    b: float = declare(FORCE, 0, 100, en="b", de="b")
    c: float = declare(FORCE, 0, 100, en="c", de="c")
    pair: tuple[float, ...] = declare(FORCE, 0, 100, en="pair", de="Paar")


@pytest.mark.parametrize(
    ("bounded", "derived", "status"),
    [
        ("ABC", lambda x: 1 + x.a + x.b - x.c, "pass"),
        ("ABC", lambda x: 3 + x.a + x.b - x.c, "incomplete"),  # 11 N at one corner alone
        ("AB", lambda x: 7 + x.a - x.b, "incomplete"),  # the same at both ends of both
        ("A", lambda x: 11 + x.a / 4 - x.a * (4 - x.a), "incomplete"),  # 7.5 N in the middle
        (["Pair"], lambda x: 7 + x.pair[0] - x.pair[1] / 2, "incomplete"),
    ],
)
def test_a_verdict_holds_wherever_the_extractor_takes_the_bounds(bounded, derived, status, tmp_path, monkeypatch):
    def extract_all(context):
        return [Case("test", "Test", ["guid"], float(derived(context.read.site(Loads))), []), Envelope()]

    monkeypatch.setattr(surveying, "extract_all", extract_all)
    project = Project.load(None, declared_inputs)
    for name in bounded:
        project.site[f"Loads.{name}"] = Given(0.0, Origin.PROJECT, bounds=(UP_TO_FOUR,) * (2 if name == "Pair" else 1))
    (case,) = surveying.survey(open_model(Builder().save(tmp_path / "model.ifc")), project).cases.values()
    assert verdict(CHECK, case) == status
