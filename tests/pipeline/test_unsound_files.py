"""Files that change under the check, or hold two projects."""

import pytest

import ifccheck
from ifccheck import pipeline
from tests.support import Hut, checked


@pytest.mark.parametrize("breaks", [False, True])
def test_a_model_that_is_overwritten_during_the_check(breaks, tmp_path, monkeypatch):
    survey = pipeline.survey

    def overwriting(*arguments):
        surveyed = survey(*arguments)
        Hut(unit="mm").model.save(tmp_path / "model.ifc")
        return 1 / 0 if breaks else surveyed

    monkeypatch.setattr(pipeline, "survey", overwriting)
    with pytest.raises(ifccheck.InputError, match="changed while it was being checked"):
        checked(Hut().model, tmp_path)


@pytest.mark.parametrize("output", ["ifc", "bcf", "html", "xlsx"])
def test_a_model_that_is_overwritten_before_its_outputs_are_drawn(output, tmp_path):
    report = checked(Hut().model, tmp_path)
    Hut(unit="mm").model.save(tmp_path / "model.ifc")
    with pytest.raises(ifccheck.InputError, match="changed while it was being checked"):
        report.write(tmp_path / "out", ["json", output])
    assert list(tmp_path.glob("out/*")) == []


def test_two_projects_are_refused_unless_their_units_agree(tmp_path):
    model = Hut().model
    second = model.root("IfcProject", "Second", UnitsInContext=model._units("m"))
    assert checked(model, tmp_path).findings
    second.UnitsInContext = model._units("mm")
    with pytest.raises(ifccheck.InputError, match="2 projects with different units"):
        checked(model, tmp_path)
