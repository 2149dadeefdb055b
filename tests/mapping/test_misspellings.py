"""A tank whose 6 mm courses meet the 5 mm of DIN 4119, 10.1, unless a corrosion allowance is stated."""

import pytest

from samples.builder import Builder
from tests.support import ETICS, Hut, checked, finding_of

TANK = {"Diameter": "10 m", "CourseHeights": "2; 2 m", "CourseThicknesses": "6; 6 mm", "RoofType": "FIXED"}


def report_on(folder, pset="DIN4119_Tank", project=None, **more):
    model = Builder()
    model.pset(model.element("IfcBuildingElementProxy", "T1"), pset, TANK | more)
    return checked(model, folder, project, only="din4119/shell-thickness")


@pytest.mark.parametrize(
    ("name", "nearest"),
    [
        ("CorosionAllowance", "DIN4119_Tank.CorrosionAllowance"),
        ("Rostzuschlag", "DIN4119_"),
        ("Rise", "FixedRoof.Rise"),
    ],
)
def test_an_unknown_property_in_our_set_is_reported_and_nothing_passes(tmp_path, name, nearest):
    report = report_on(tmp_path, **{name: "3 mm"})
    (finding,), (warning,) = report.findings, report.warnings
    assert finding.status == "incomplete" and name in " ".join(finding.missing)
    assert name in warning and nearest in warning


def test_remarks_and_what_a_profile_ignores_do_no_harm(tmp_path):
    (tmp_path / "office.toml").write_text('ignore = ["Los"]', encoding="utf-8")
    report = report_on(tmp_path, project='profiles = ["office.toml"]', Bemerkung="Bestand", Los="3")
    assert (report.findings[0].status, report.warnings) == ("pass", [])


@pytest.mark.parametrize(
    "pset", ["DIN 4119 Tank", "DIN4119_Tanks", "DIN4191_Tank", "DIN419_Tank", "ABC_DIN4119_Tank", "DIN4119_Tank(Type)"]
)
def test_a_misspelt_set_is_read_with_a_warning(tmp_path, pset):
    report = report_on(tmp_path, pset, CorrosionAllowance="3 mm")
    assert report.findings[0].status == "fail" and "read as DIN4119_Tank" in report.warnings[0]


def test_another_set_of_our_norm_is_reported_and_that_of_another_norm_is_not(tmp_path):
    assert "was not read" in report_on(tmp_path, "DIN4119_Betriebsdaten").warnings[0]
    assert report_on(tmp_path, "DIN4109_Element").warnings == []


@pytest.mark.parametrize(
    ("name", "status"), [("Lambda [W/(mK)]", "incomplete"), ("Wärmeleitfähigket", "incomplete"), ("Dicke [m]", "pass")]
)
def test_a_name_with_a_unit_or_a_slip_is_reported_in_an_office_set_too(tmp_path, name, status):
    hut = Hut(ETICS)
    hut.model.pset(hut.layers.MaterialLayers[2].Material, "Bauphysik", {name: 2.0})
    report = checked(hut.model, tmp_path, only="din4108-3/condensation")
    assert finding_of(report, hut.walls[0], "din4108-3/condensation").status == status
    assert any(name in warning for warning in report.warnings) == (status != "pass")
