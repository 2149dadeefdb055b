"""Small parts of the envelope, joints and odd bodies. Expected areas are worked out beside the models' dimensions."""

import numpy as np
import pytest

from ifccheck.geometry import lattice
from samples.builder import Builder, rectangle
from tests.extract.envelope.test_shapes import with_and_without_spaces
from tests.support import ETICS, FLAT_ROOF, Hut, checked, subjects_of

CONCRETE = [("Stahlbeton", 0.2)]
ETICS_THICKNESS = 0.36


def ring(model, outline, bottom=0, height=3, layers=ETICS):
    layer_set, ends = model.layer_set("Wall", layers), [*outline[1:], outline[0]]
    return [model.wall("Wall", *line, bottom, height, layer_set) for line in zip(outline, ends, strict=True)]


def slab(model, outline, bottom, layers=CONCRETE):
    return model.slab("Slab", outline, bottom, model.layer_set("Slab", layers))


def two_storeys(lower, upper, between, space):
    """Returns the model and the slab between its storeys."""
    model = Builder()
    for outline, bottom in ((lower, 0), (upper, 3.2)):
        ring(model, outline, bottom)
        if space:
            model.space("Office", outline, bottom, 3)
    slab(model, lower, -0.2)
    slab(model, upper, 6.2, FLAT_ROOF)
    return model, slab(model, between, 3)


def readings(report, elements):
    return [report.envelope.elements[element.GlobalId].reading for element in elements]


@with_and_without_spaces
def test_a_small_terrace_on_a_large_slab_is_judged_as_a_roof(space, tmp_path):
    notched = [(0, 0), (30, 0), (30, 17), (27, 17), (27, 20), (0, 20)]
    model, between = two_storeys(rectangle(30, 20), notched, rectangle(30, 20), space)
    (subject,) = subjects_of(checked(model, tmp_path), between)
    assert (subject.kind, subject.area) == ("roof", pytest.approx((3 - ETICS_THICKNESS) ** 2, rel=0.15))


@with_and_without_spaces
def test_the_floor_of_a_bay_is_judged_against_the_air(space, tmp_path):
    with_bay = [(0, 0), (8, 0), (8, -1.5), (12, -1.5), (12, 0), (20, 0), (20, 12), (0, 12)]
    model, between = two_storeys(rectangle(20, 12), with_bay, with_bay, space)
    report = checked(model, tmp_path)
    (subject,) = subjects_of(report, between)
    assert (subject.kind, readings(report, [between])) == ("floor", ["air"])
    assert subject.area == pytest.approx(4 * (1.5 - ETICS_THICKNESS), rel=0.2)


def test_a_strip_that_the_insulation_leaves_bare_is_judged_alone(tmp_path):
    model, outline = Builder(), rectangle(30, 8)
    south, *_ = ring(model, outline, 0, 6, [("Kalksandstein", 0.2)])
    model.wall("Skin", (0, -0.2), (29, -0.2), 0, 6, model.layer_set("Skin", [("EPS", 0.16)]))
    slab(model, outline, -0.2)
    slab(model, outline, 6)
    assert sorted(len(subject.layers) for subject in subjects_of(checked(model, tmp_path), south)) == [1, 2]


def test_the_roof_over_a_small_sauna_is_judged_for_it(tmp_path):
    model, outline = Builder(), rectangle(40, 30)
    ring(model, outline)
    ring(model, rectangle(2, 3, 10, 10), layers=CONCRETE)
    model.space("Hall", outline, 0, 3)
    model.space("Sauna", rectangle(2, 3, 10, 10), 0, 3)
    slab(model, outline, -0.2)
    roof = slab(model, outline, 3, FLAT_ROOF)
    areas = sorted(subject.area for subject in subjects_of(checked(model, tmp_path), roof))
    assert areas == pytest.approx([2 * 3, 40 * 30 - 2 * 3], rel=0.25)
    assert sum(areas) == pytest.approx(40 * 30)


@pytest.mark.parametrize("offset", np.arange(0.0137, 1, 0.15).round(4))
def test_the_joint_between_terraced_houses_is_closed_wherever_the_lattice_lies(offset, tmp_path, monkeypatch):
    monkeypatch.setattr(lattice, "_OFFSETS", np.array([offset, 0.5291, 0.4813]))
    model, party_walls = Builder(), []
    for x, side in ((0, 1), (4.45, 3)):  # two walls of 0.2 m, and 50 mm between them
        party_walls.append(ring(model, rectangle(4, 5, x), layers=CONCRETE)[side])
        for bottom in (-0.2, 3):
            slab(model, rectangle(4.4, 5.4, x - 0.2, -0.2), bottom)
    report = checked(model, tmp_path)
    assert readings(report, party_walls) == ["interior", "interior"]
    assert (report.envelope.not_judged, report.envelope.open) == (0, 0)


def test_a_slot_behind_the_glazing_turns_no_room_into_a_terrace(tmp_path):
    model = Builder()
    for line in (((9, 0), (9, 6)), ((9, 6), (0, 6)), ((0, 6), (0, 0))):
        last = model.wall("Wall", *line, 0, 3, model.layer_set("Wall", ETICS))
    east = model.file.by_type("IfcWall")[0]
    partition = model.wall("Partition", (4.5, 0), (4.5, 6), 0, 3, model.layer_set("Partition", CONCRETE))
    for bottom in (-0.2, 3):
        slab(model, rectangle(9, 6), bottom)
    model.element("IfcPlate", "Glass", [model.prism(rectangle(9, 0.02, 0, -0.25), 2.95)])
    model.space("Office", rectangle(9, 6), 0, 3)
    assert readings(checked(model, tmp_path), [east, last, partition]) == ["air", "air", "interior"]


def test_the_sky_above_a_roof_within_tall_walls_outranks_its_flag(tmp_path):
    hut = Hut(space=False)
    ring(hut.model, rectangle(6, 4), 3.352, 2.4)
    hut.model.pset(hut.roof, "Pset_SlabCommon", {"IsExternal": False})
    assert readings(checked(hut.model, tmp_path), [hut.roof]) == ["air"]


def test_the_cheeks_of_a_small_dormer_are_judged_without_a_space(tmp_path):
    model = Builder()
    ring(model, rectangle(10, 4), 0, 6)
    slab(model, rectangle(10, 4), -0.2)
    # A roof that rises by 3 m over 4 m, from z = 6.
    roof = model.element("IfcSlab", "Roof", [model.prism(rectangle(10, 5), 0.3)], (0, 0, 6), z=(0, -0.6, 0.8))
    model.assign(roof, model.layer_set("Roof", [("EPS", 0.3)]))
    _, east, _, west = ring(model, rectangle(2, 2.2, 4, 0.6), 6.5, 1.9)
    slab(model, rectangle(3, 3.1, 3.5, 0), 8.4)
    assert readings(checked(model, tmp_path), [east, west]) == ["air", "air"]


def test_a_fair_part_that_is_not_judged_is_warned_of(tmp_path):
    hut = Hut(roof=None)
    hut.model.element("IfcBuildingElementProxy", "Dach", [hut.model.prism(hut.outline, 0.3)], (0, 0, 3))
    (warning,) = checked(hut.model, tmp_path).warnings
    assert 'About 24 m² of the envelope are not judged, above all: "Dach" (24 m²)' in warning  # 6 by 4 m


def test_a_wall_that_no_line_passes_is_accounted_for(tmp_path):
    model = Builder()
    wall = model.wall("Block", (0, 0), (12, 0), 0, 3, model.layer_set("Block", [("Beton", 10)]))
    report = checked(model, tmp_path)
    assert len(subjects_of(report, wall)) == 1
    assert report.envelope.opaque == 0
