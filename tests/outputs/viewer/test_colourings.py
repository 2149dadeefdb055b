"""The colourings and descriptions of the hut, whose four walls stand on a floor of bare concrete."""

import json
from dataclasses import replace

import pytest

from ifccheck.core.envelope import ElementReading
from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD
from ifccheck.core.results import InputValue, Status, Value
from ifccheck.outputs.viewer import colourings, descriptions, overlays
from tests.outputs.viewer.support import block
from tests.support import Hut, checked


@pytest.fixture(scope="module")
def hut(tmp_path_factory):
    hut = Hut(roof=None)
    hut.garden_wall = hut.model.wall("Garden", (20, 0), (26, 0), 0, 1, hut.layers)
    hut.column = block(hut.model, "IfcColumn", "Column", (0.2, 0.2, 2), (15, 0, 0))
    hut.report = checked(hut.model, tmp_path_factory.mktemp("hut"))
    return hut


def legend(results, name):
    return next(colouring["legend"] for colouring in colourings(results) if colouring["name"] == name)


def label(results, name, guid):
    """As in the viewer, the first entry that lists the element."""
    return next((entry["label"] for entry in legend(results, name) if guid in entry["ids"]), None)


def test_each_colouring_sorts_the_elements(hut):
    report, wall, floor = hut.report, hut.walls[0].GlobalId, hut.floor.GlobalId
    assert [colouring["name"] for colouring in json.loads(json.dumps(colourings(report)))] == [
        "status",
        "reading",
        "u_value",
    ]
    assert (label(report, "status", floor), label(report, "status", hut.column.GlobalId)) == ("fail", None)
    assert (label(report, "reading", wall), label(report, "reading", floor)) == ("to outside air", "to ground")
    assert label(report, "u_value", floor) == "over 1"  # 1 / (0.17 + 0.2 / 2.3) = 3.9
    assert label(report, "reading", hut.space.GlobalId) == "heated room"


def test_the_missing_roof_is_a_patch_of_its_size(hut):
    (patch,) = overlays(hut.report)
    assert abs(patch.mesh.area_vectors[:, 2]).sum() == pytest.approx(6 * 4, rel=0.1)
    assert label(hut.report, "reading", patch.id) == "envelope open"


def test_what_closes_a_room_unjudged_is_never_green(hut):
    report, wall = hut.report, hut.walls[0].GlobalId
    passed = replace(report, findings=[replace(f, status=Status.PASS) for f in report.findings])
    unjudged = replace(report.envelope, elements={wall: ElementReading("not_judged", Text("envelope.no_divider"))})
    assert label(passed, "status", wall) == "pass"
    assert label(replace(passed, envelope=unjudged), "status", wall) == "envelope, not judged"


def test_loads_from_the_site_get_colourings_of_their_own(hut):
    finding = hut.report.findings[0]
    subject = hut.report.subject_of(finding)
    zone = InputValue("z", "EN1991_Element.PressureZone", "", "", "F", "", None, None, "F", "geometry", "", False)
    loads = {n: Value(v, "Pa", None, None, "", "", "", AREA_LOAD) for n, v in (("w_suction", 1460.0), ("s_k", 850.0))}
    loaded = replace(hut.report, subjects=[replace(subject, inputs=[zone])], findings=[replace(finding, values=loads)])
    assert label(loaded, "wind", subject.elements[0]) == "Zone F: suction 1.46 kN/m²"
    assert label(loaded, "snow", subject.elements[0]) == "snow load on the ground 0.85 kN/m²"


def test_an_element_tells_its_verdicts_or_why_it_has_none(hut):
    described = json.loads(json.dumps(descriptions(hut.report)))
    floor, garden = (
        [described["notes"][n] for n in described["elements"][e.GlobalId]] for e in (hut.floor, hut.garden_wall)
    )
    assert floor[0]["verdicts"][0]["status"] == "fail" and "to ground" in floor[1]["text"]
    (skipped,) = (entry for entry in hut.report.skipped if hut.garden_wall.GlobalId in entry.elements)
    assert [skipped.reason in note["text"] for note in garden] == [True]


def test_what_passes_in_part_is_neither_a_pass_nor_wholly_out_of_scope(hut):
    report, wall = hut.report, hut.walls[0].GlobalId
    own = next(f for f in report.findings if wall in report.subject_of(f).elements)

    def with_verdicts(*statuses):
        return label(replace(report, findings=[replace(own, status=each) for each in statuses]), "status", wall)

    assert with_verdicts(Status.OUT_OF_SCOPE, Status.PASS) == "part passes, rest out of scope"
    assert with_verdicts(Status.OUT_OF_SCOPE) == "out of scope"
    assert with_verdicts(Status.INCOMPLETE, Status.OUT_OF_SCOPE, Status.PASS) == "incomplete"
