"""Unusual bodies and neighbours of walls and roofs. What is expected is how the model was built."""

import pytest

from samples.builder import Builder, rectangle
from tests.extract.test_envelope import NAMELESS, layers, position, reason
from tests.extract.test_envelope_shapes import assert_envelope, block, with_and_without_spaces
from tests.support import ETICS, FLAT_ROOF, Hut, checked, subjects_of


@with_and_without_spaces
def test_an_angled_wall_whose_short_leg_alone_is_external(space, tmp_path):
    hut = Hut(walls=3, space=space)
    outline = [(-0.3, 0), (0, 0), (0, 1), (5.9, 1), (5.9, 1.3), (0, 1.3), (0, 4), (-0.3, 4)]
    wall = hut.model.element("IfcWall", "Angled", [hut.model.prism(outline, 3)])
    hut.model.assign(wall, hut.model.material("Ziegel"))
    assert layers(checked(hut.model, tmp_path), wall) == [("Ziegel", 0.3)]


@with_and_without_spaces
def test_both_pitches_of_a_roof_in_one_body(space, tmp_path):
    hut = Hut(roof=None, space=space)
    model, rise = hut.model, 0.352 * 2**0.5
    section = [(-2.5, 0), (0, 2.5), (2.5, 0), (2.5, rise), (0, 2.5 + rise), (-2.5, rise)]
    roof = model.element("IfcRoof", "Roof", [model.prism(section, 7, (-0.5, 2, 2.6), (0, 1, 0), (1, 0, 0))])
    model.assign(roof, model.layer_set("Set", FLAT_ROOF[::-1]))
    report = checked(model, tmp_path)
    assert (layers(report, roof), subjects_of(report, roof)[0].kind) == (FLAT_ROOF, "roof")


@pytest.mark.parametrize("turn", range(5, 360, 41))
@pytest.mark.parametrize("end", [1, -1])
def test_the_edge_of_a_steep_roof_does_not_turn_its_layers_round(turn, end, tmp_path):
    hut = Hut(roof=None, turn=turn, shift=(4e5, 5e6, 100))
    model = hut.model
    solid = model.prism(rectangle(7, 9, -3.5, -4.5), 0.352)
    roof = model.element("IfcSlab", "Roof", [solid], (3, 2, 6), (end, 0, 0), (0, -0.8, 0.6), PredefinedType="ROOF")
    model.assign(
        roof, model.new("IfcMaterialLayerSetUsage", model.layer_set("Set", FLAT_ROOF), "AXIS3", "POSITIVE", 0.0)
    )
    project = '[[elements]]\nselect = { name = "Roof" }\nexternal = true'
    assert layers(checked(model, tmp_path, project), roof) == FLAT_ROOF


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_mapped_wall(mirrored, tmp_path):
    hut = Hut(walls=3)
    model = hut.model
    wall = model.wall("Mapped", (0, 4), (0, 0), 0, 3, hut.layers)
    source = model.prism(rectangle(4, 0.36, y=0 if mirrored else -0.36), 3)
    shape = model.new("IfcShapeRepresentation", model.context, "Body", "SweptSolid", [source])
    x, y = (model.new("IfcDirection", axis) for axis in ((1.0, 0.0, 0.0), (0.0, -1.0 if mirrored else 1.0, 0.0)))
    target = model.new("IfcCartesianTransformationOperator3D", x, y, model.point(0, 0, 0))
    item = model.new("IfcMappedItem", model.new("IfcRepresentationMap", model.axes(), shape), target)
    wall.Representation.Representations[0].Items = [item]
    assert layers(checked(model, tmp_path), wall) == ETICS


def test_a_garage_beside_the_house(tmp_path):
    hut = Hut(NAMELESS)
    corners = [(6.32, 0), (10, 0), (10, 4), (6.32, 4)]
    outer = [hut.model.wall("Garage", *corners[n : n + 2], 0, 3, hut.layers) for n in range(3)]
    hut.model.slab("Garage roof", corners, 3, hut.layers)
    hut.model.space("Garage 2", corners, 0, 3)
    report = checked(hut.model, tmp_path)
    assert (layers(report, hut.walls[1]), position(report, hut.walls[1], "Beyond").value) == (NAMELESS, "UNHEATED")
    assert all("unheated" in reason(report, wall) for wall in outer)


@with_and_without_spaces
def test_balconies_and_canopies_are_no_subjects(space, tmp_path):
    model = Builder(turn=10)
    walls = block(model, rectangle(10, 8), space, height=9)
    three = model.layer_set("Balcony", NAMELESS)
    others = [model.slab("Balcony", rectangle(6, 2, 2, -2.32), z, three) for z in (2.7, 5.7, 8.7)]
    others += [model.wall("Parapet", (2, -2), (8, -2), z, 1, three) for z in (3.02, 6.02)]
    report = checked(model, tmp_path)
    assert_envelope(report, walls)
    assert [element.Name for element in others if subjects_of(report, element)] == []


def test_the_terrain_of_a_slope_decides_what_is_buried(tmp_path):
    model = Builder()
    walls = block(model, rectangle(6, 10), True)
    model.storey("Upper", 3)
    hill = model.prism([(-5, -5), (15, -5), (15, 6), (-5, -2)], 20, (-7, 0, 0), (0, 1, 0), (1, 0, 0))
    model.element("IfcGeographicElement", "Hill", [hill], PredefinedType="TERRAIN")
    report = checked(model, tmp_path)
    assert [position(report, wall, "Beyond").value for wall in walls[::2]] == ["AIR", "GROUND"]


def test_a_proxy_that_a_profile_calls_a_wall(tmp_path):
    hut = Hut(walls=3)
    proxy = hut.model.element("IfcBuildingElementProxy", "AW 1", [hut.model.prism(rectangle(0.3, 4, -0.3), 3)])
    hut.model.assign(proxy, hut.model.material("Ziegel"))
    profile = '[kinds.wall]\nselect = [{ class = "IfcWall" }, { name = "AW *" }]\n'
    (tmp_path / "office.toml").write_text(profile, encoding="utf-8")
    assert layers(checked(hut.model, tmp_path, 'profiles = ["office.toml"]'), proxy) == [("Ziegel", 0.3)]


def test_a_loggia_behind_an_empty_opening_goes_by_the_flag(tmp_path):
    model = Builder()
    walls = block(model, [(0, 0), (4, 0), (4, 2), (7, 2), (7, 0), (11, 0), (11, 9), (0, 9)], True)
    concrete = model.layer_set("Concrete", [("Beton", 0.2)])
    model.slab("Above", rectangle(3, 2.2, 4, -0.2), 3, concrete)
    model.slab("Below", rectangle(3, 2.2, 4, -0.2), -0.2, concrete)
    front = model.wall("Front", (4, 0), (7, 0), 0, 3, concrete)
    model.opening(front, model.prism(rectangle(2.2, 1, 4.4, -0.5), 1.6), (0, 0, 1))
    model.pset(walls, "Pset_WallCommon", {"IsExternal": True})
    assert_envelope(checked(model, tmp_path), walls)


def test_a_storey_without_slabs_or_spaces_on_top_of_another(tmp_path):
    model = Builder()
    walls = block(model, rectangle(8, 6), False, height=2.7, roof=False)
    walls += block(model, rectangle(8, 6), False, 3, floor=False)
    partition = model.wall("Partition", (4, 0), (4, 6), 3, 3, model.layer_set("P", [("P", 0.1)]))
    report = checked(model, tmp_path)
    assert_envelope(report, walls)
    assert subjects_of(report, partition) == []
