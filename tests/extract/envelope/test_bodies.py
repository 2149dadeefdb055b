"""Unusual bodies and neighbours of walls and roofs. What is expected is how the model was built."""

import math

import pytest

from samples.builder import Builder, rectangle
from tests.extract.envelope.test_envelope import NAMELESS, layers, position, reason
from tests.extract.envelope.test_shapes import assert_envelope, block, with_and_without_spaces
from tests.support import ETICS, FLAT_ROOF, Hut, checked, subjects_of


def checked_as_external(model, roof, build_up, folder):
    """The first layer is at the bottom."""
    usage = model.new("IfcMaterialLayerSetUsage", model.layer_set("Set", build_up), "AXIS3", "POSITIVE", 0.0)
    model.assign(roof, usage)
    return checked(model, folder, '[[elements]]\nselect = { name = "Roof" }\nexternal = true')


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
    report = checked_as_external(model, roof, FLAT_ROOF, tmp_path)
    assert layers(report, roof) == FLAT_ROOF


@pytest.mark.parametrize("width", [0.3, 0.7])
@pytest.mark.parametrize("pitch", [30, 60])
@pytest.mark.parametrize("end", [1, -1])
def test_a_sloping_strip_is_probed_through_its_layers(width, pitch, end, tmp_path):
    model, angle = Hut(roof=None, turn=48).model, math.radians(pitch)
    axes = (3, 2, 8), (end, 0, 0), (0, -math.sin(angle), math.cos(angle))
    roof = model.element("IfcSlab", "Roof", [model.prism(rectangle(7, width), 0.352)], *axes, PredefinedType="ROOF")
    report = checked_as_external(model, roof, FLAT_ROOF, tmp_path)
    assert (layers(report, roof), position(report, roof, "Inside").assumed) == (FLAT_ROOF, False)


def test_a_mansard_extruded_along_its_slope_keeps_its_usage(tmp_path):
    model, angle = Hut(roof=None).model, math.radians(76)
    solid = model.prism(rectangle(7, 0.352 / math.sin(angle)), 3)
    solid.ExtrudedDirection = model.new("IfcDirection", (0.0, math.cos(angle), math.sin(angle)))
    roof = model.element("IfcSlab", "Roof", [solid], (0, 0, 8), PredefinedType="ROOF")
    report = checked_as_external(model, roof, NAMELESS, tmp_path)
    assert (layers(report, roof), position(report, roof, "Inside").assumed) == (NAMELESS, False)


def test_a_pier_whose_outer_leaf_runs_on_at_both_ends(tmp_path):
    model = Builder()
    block(model, rectangle(0.75, 4), True)[0].Representation = None
    pier, depth = model.element("IfcWall", "Pier"), 0.0
    build_up = [("Gipskarton", 0.0125), ("Mineralwolle", 0.16), ("Stahlbeton", 0.14)]
    for (name, thickness), beyond in zip(build_up, (0, 0, 0.36), strict=True):
        depth += thickness
        solid = model.prism(rectangle(0.75 + 2 * beyond, thickness, -beyond, -depth), 3)
        model.assign(model.element("IfcBuildingElementPart", name, [solid], whole=pier), model.material(name))
    assert layers(checked(model, tmp_path), pier) == build_up


@pytest.mark.parametrize("order", [1, -1])
def test_a_slab_that_holds_a_floor_and_the_roof_above_it(order, tmp_path):
    hut = Hut(roof=None)
    model = hut.model
    for line in hut.lines:
        model.wall("Upper", *line, 3.2, 3, hut.layers)
    model.space("Upper", rectangle(6, 4), 3.2, 3)
    slab = model.element("IfcSlab", "Both", [model.prism(hut.outline, 0.2, (0, 0, z)) for z in (3, 6.2)[::order]])
    model.assign(slab, model.material("Stahlbeton"))
    assert [subject.kind for subject in subjects_of(checked(model, tmp_path), slab)] == ["roof"]


@pytest.mark.parametrize("outer", [-0.3, 6])
def test_a_wall_that_holds_a_partition_and_the_outer_wall_behind_it(outer, tmp_path):
    hut = Hut(walls=0, space=False)
    model = hut.model
    for line in (hut.lines[0], hut.lines[2], hut.lines[1 if outer < 0 else 3]):
        model.wall("Other", *line, 0, 3, hut.layers)
    model.space("West", rectangle(2.7, 4), 0, 3)
    model.space("East", rectangle(3, 4, 3), 0, 3)
    wall = model.element("IfcWall", "Both", [model.prism(rectangle(0.3, 4, x), 3) for x in (2.7, outer)])
    model.assign(wall, model.material("Ziegel"))
    assert layers(checked(model, tmp_path), wall) == [("Ziegel", 0.3)]


@pytest.mark.parametrize(("height", "beyond"), [(2.3, "GROUND"), (3.3, "AIR")])
def test_a_cellar_wall_is_in_the_air_only_if_it_reaches_the_ground_floors_level(height, beyond, tmp_path):
    model = Builder()
    model.storey("Ground floor", 0)
    cellar = block(model, rectangle(6, 4), True, -2.45, height)
    report = checked(model, tmp_path)
    assert [position(report, wall, "Beyond").value for wall in cellar] == [beyond] * 4


def test_a_low_wall_above_the_glazed_front_of_a_lower_storey(tmp_path):
    hut = Hut()
    model = hut.model
    model.storey("Ground floor", 0)
    block(model, rectangle(6, 4), True, -2.8, 2.6, roof=False)[0].Representation = None
    model.element("IfcCurtainWall", "Front", [model.prism(rectangle(6, 0.1, 0, -0.2), 1.8, (0, 0, -2.8))])
    wall = model.wall("Low", *hut.lines[0], -1, 0.8, hut.layers)
    assert position(checked(model, tmp_path), wall, "Beyond").value == "AIR"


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
