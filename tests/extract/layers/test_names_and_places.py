"""What names and an element's place add to its layers. Expected values follow from the models built here."""

import pytest

from samples.builder import rectangle
from tests.support import ETICS, Hut, checked, finding_of, subjects_of

CONDENSATION, MINIMUM = "din4108-3/condensation", "din4108-2/minimum-insulation"
TYPE = '[[elements]]\nselect.name = "Wall 0"\n{}\n'


@pytest.mark.parametrize(
    ("name", "project", "status"),
    [
        ("AW KS Innendämmung", None, "incomplete"),
        ("AW KS Innendämmung", TYPE.format('inside = "first"'), "pass"),
        ("AW KS Innendämmung", TYPE.format('layers_from = "MATERIALS"'), "pass"),
        ("AW KS Innendämmung", TYPE.format('layers_from = "TYPE_NAME"'), "fail"),
        ("AW KS WDVS ohne Innendämmung", None, "pass"),
    ],
)
def test_a_types_name_is_a_witness_of_the_insulations_side(tmp_path, name, project, status):
    hut = Hut()
    hut.model.type_of(hut.walls[:1], "IfcWallType", name)
    assert (
        finding_of(checked(hut.model, tmp_path, project, only=[CONDENSATION]), hut.walls[0], CONDENSATION).status
        == status
    )


def test_a_wall_behind_a_partition_counts_once_in_the_mean(tmp_path):
    hut = Hut()
    partition = hut.model.layer_set("Partition", [("Gipskarton", 0.0125), ("Luft", 0.05), ("Gipskarton", 0.0125)])
    hut.model.wall("Partition", (0, 0.075), (6, 0.075), 0, 3, partition)
    report = checked(hut.model, tmp_path, only=[MINIMUM])
    assert len(subjects_of(report, hut.walls[0])) == 2
    (mean,) = [mean for mean in report.mean_u_values if mean.kind == "wall"]
    assert mean.area == pytest.approx(2 * (6 + 4) * 3)


@pytest.mark.parametrize(("strip", "project", "status"), [(5, "", "incomplete"), (5, "true", "pass"), (2, "", "fail")])
def test_a_ground_slab_needs_insulation_only_in_its_outer_five_metres(tmp_path, strip, project, status):
    model = Hut(walls=0, roof=None, space=False).model
    corners, inner = rectangle(20, 20, 30, 0), rectangle(20 - 2 * strip, 20 - 2 * strip, 30 + strip, strip)
    wall, foam = model.layer_set("Wall", ETICS), model.layer_set("Edge", [("XPS", 0.1)])
    slab = model.slab("Hall", corners, -0.2, model.layer_set("Hall", [("Stahlbeton", 0.2)]), "BASESLAB")
    for n in range(4):
        model.wall("Wall", corners[n - 1], corners[n], 0, 3, wall)
        model.slab("Edge", [corners[n - 1], corners[n], inner[n], inner[n - 1]], -0.3, foam)
    model.slab("Roof", corners, 3, wall, "ROOF")
    model.space("Hall", corners, 0, 3)
    toml = project and '[[elements]]\nselect.name = "Hall"\nselect.class = "IfcSlab"\ninner_field = true\n'
    report = checked(model, tmp_path, toml, only=[MINIMUM])
    (bare,) = [subject.id for subject in subjects_of(report, slab) if len(subject.layers) == 1]
    assert [finding.status for finding in report.findings if finding.subject == bare] == [status]


@pytest.mark.parametrize(("room", "status"), [("Parken", "fail"), ("U.01", "incomplete"), ("Lager", "pass")])
def test_only_a_cellars_name_shows_that_no_garage_lies_below(tmp_path, room, status):
    """R is about 1.3: enough over a cellar, and not over a garage."""
    hut = Hut(floor=[("EPS 035", 0.04), ("Stahlbeton", 0.16)])
    for line in hut.lines:
        hut.model.wall("Cellar wall", *line, -2.7, 2.5, hut.layers)
    hut.model.slab("Base", hut.outline, -2.9, hut.model.layer_set("Base", [("Stahlbeton", 0.2)]))
    hut.model.pset(hut.model.space(room, rectangle(6, 4), -2.7, 2.5), "DIN4108_Space", {"Climate": "UNHEATED"})
    assert finding_of(checked(hut.model, tmp_path, only=[MINIMUM]), hut.floor, MINIMUM).status == status


@pytest.mark.parametrize("name", ["Zwischensparrendämmung 035", "Lagerholz/Mineralwolle", "Holzriegel mit Steinwolle"])
def test_insulation_that_is_named_after_its_frame_has_one(tmp_path, name):
    hut = Hut(roof=[("Stahlbeton", 0.2), (name, 0.2), ("Dachabdichtung", 0.008)])
    assert "R_bay" in finding_of(checked(hut.model, tmp_path, only=[MINIMUM]), hut.roof, MINIMUM).values


def test_a_composite_system_that_is_drawn_inside_fails_and_names_the_contradiction(tmp_path):
    hut = Hut(ETICS[::-1])
    hut.model.type_of(hut.walls, "IfcWallType", "AW KS+WDVS")
    found = finding_of(checked(hut.model, tmp_path, only=[CONDENSATION]), hut.walls[0], CONDENSATION)
    assert found.status == "fail"
    assert any("speaks of exterior insulation" in text for text in found.assumptions)
