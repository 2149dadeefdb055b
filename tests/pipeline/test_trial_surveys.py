"""A trial takes much over from the first survey. It must find what a whole survey with the same blocks finds."""

import pytest

from ifccheck.ifc.opening import open_model
from ifccheck.mapping.answers import elements_block
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.surveying import survey, survey_aside, survey_with
from samples import hall, house

HOUSE = [
    ("IfcSpace", "DIN4108_Space.Climate", "UNHEATED"),
    ("IfcSpace", "DIN4108_Space.Climate", "HUMID"),
    ("IfcWall", "inside", "LAST_LAYER"),
    ("IfcWall", "external", False),
    ("IfcWall", "layers", ["Beton 200 mm", "EPS 100 mm"]),
    ("IfcSlab", "beyond", "UNHEATED"),
    ("IfcWall", "built", False),
]
HALL = [("IfcSlab", "DIN18807_Sheeting.Use", "FLOOR"), ("IfcBeam", "built", False)]


def found_in(surveyed):
    return {subject: (case.elements, Memory.print_of(case)) for subject, case in surveyed.cases.items()}


@pytest.mark.parametrize(("sample", "answers"), [(house, HOUSE), (hall, HALL)])
def test_a_trial_finds_what_a_whole_survey_finds(sample, answers, tmp_path):
    opened, project = open_model(sample.build().save(tmp_path / "model.ifc")), Project.load(None, declared_inputs)
    first = survey(opened, project)
    for ifc_class, key, value in answers:
        guids = [element.guid for element in opened.model.elements(ifc_class)[::2]]
        blocks = elements_block({"class": [ifc_class], "guid": guids}, key, value)
        expected = found_in(survey_aside(opened, project.extended(blocks)))
        assert expected != found_in(first), key
        assert found_in(survey_with(blocks, first, opened, project, ["envelope", "sheeting"])) == expected, key
