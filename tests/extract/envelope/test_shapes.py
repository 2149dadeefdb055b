"""Building shapes and ways of modelling that hide the envelope. What is expected is how the model was built."""

import math

import pytest

from samples.builder import Builder, rectangle
from tests.extract.envelope.test_envelope import CONDENSATION, NAMELESS, layers, position, reason, slices, west_wall
from tests.support import ETICS, FLAT_ROOF, Hut, checked, finding_of, subjects_of

with_and_without_spaces = pytest.mark.parametrize("space", [True, False])


def block(model, outline, space, bottom=0, height=3, *, floor=True, roof=True):
    """The outline runs anticlockwise. Wall n starts at corner n, with its first layer inside."""
    wall = model.layer_set("Wall", NAMELESS)
    walls = [
        model.wall("Wall", start, end, bottom, height, wall)
        for start, end in zip(outline, [*outline[1:], outline[0]], strict=True)
    ]
    if floor:
        model.slab("Floor", outline, bottom - 0.32, wall)
    if roof:
        model.slab("Roof", outline, bottom + height, model.layer_set("Roof", FLAT_ROOF))
    if space:
        model.space("Room", outline, bottom, height)
    return walls


def assert_envelope(report, walls):
    found = [(layers(report, wall), position(report, wall, "Beyond").value) for wall in walls]
    assert found == [(NAMELESS, "AIR")] * len(walls)


@with_and_without_spaces
@pytest.mark.parametrize("covered", [False, True])
def test_a_deep_notch_and_a_loggia(space, covered, tmp_path):
    model = Builder(turn=20)
    walls = block(model, [(0, 0), (4, 0), (4, 4), (7, 4), (7, 0), (11, 0), (11, 9), (0, 9)], space)
    if covered:
        concrete = model.layer_set("Concrete", [("Beton", 0.2)])
        model.slab("Above", rectangle(3, 4, 4), 3, concrete)
        model.slab("Below", rectangle(3, 4, 4), -0.2, concrete)
        model.wall("Parapet", (4, 0), (7, 0), 0, 1.1, concrete)
    assert_envelope(checked(model, tmp_path), walls)


@with_and_without_spaces
@pytest.mark.parametrize("gap", [0.5, 1.5])
def test_buildings_close_together(space, gap, tmp_path):
    model = Builder()
    walls = [wall for x in (0, 6.64 + gap) for wall in block(model, rectangle(6, 20, x), space, height=6)]
    assert_envelope(checked(model, tmp_path), walls)


@with_and_without_spaces
def test_a_passage_through_the_building(space, tmp_path):
    model = Builder(turn=40)
    walls = [wall for x in (0, 9) for wall in block(model, rectangle(6, 18, x), space, roof=False)]
    block(model, rectangle(15, 18), space, 3.32, floor=False)
    deck = model.slab("Deck", rectangle(15, 18), 3, model.layer_set("Deck", NAMELESS[::-1]))
    assert_envelope(checked(model, tmp_path), [*walls, deck])


@with_and_without_spaces
def test_party_walls_are_internal(space, tmp_path):
    model = Builder()
    west, east = (block(model, rectangle(6, 8, x), space) for x in (0, 6.68))
    report = checked(model, tmp_path)
    assert all("Inside the building" in reason(report, wall) for wall in (west[1], east[3]))
    assert_envelope(report, [west[3], east[1]])


@with_and_without_spaces
def test_knee_walls_behind_the_eaves(space, tmp_path):
    model = Builder()
    block(model, rectangle(10, 8), space)
    knee = block(model, rectangle(10, 8), space, 3.352, 0.6, floor=False, roof=False)[::2]
    for y, sign in ((-1.5, 1), (9.5, -1)):
        solid = model.prism(rectangle(12, 7.8, -6), 0.2)
        model.element("IfcSlab", "Pitch", [solid], (5, y, 2.8), (sign, 0, 0), (0, -sign, 1))
    for x, sign in ((0, -1), (10, 1)):
        gable = model.prism([(-5, 0), (5, 0), (0, 5)], 0.3)
        model.element("IfcWall", "Gable", [gable], (x, 4, 3.352), (0, sign, 0), (sign, 0, 0))
    assert_envelope(checked(model, tmp_path), knee)


@pytest.mark.parametrize("beyond", [0.18, 0.36, 1.0])
def test_a_space_drawn_into_or_through_the_walls_and_the_roof(beyond, tmp_path):
    hut = Hut(NAMELESS, NAMELESS, space=False)
    hut.model.space("Room", rectangle(6 + 2 * beyond, 4 + 2 * beyond, -beyond, -beyond), 0, 3 + beyond)
    partition = hut.model.wall("Partition", (3, 0), (3, 4), 0, 3, hut.layers)
    report = checked(hut.model, tmp_path)
    assert_envelope(report, [*hut.walls, hut.roof])
    assert "Inside the building" in reason(report, partition)


def test_terraces_that_are_spaces_of_any_name(tmp_path):
    hut = Hut(NAMELESS, NAMELESS)
    hut.model.space("0.07", rectangle(6, 3, 0, -3.32), 0, 1.6)
    hut.model.space("1.01", rectangle(6, 4), 3.32, 2.5)
    report = checked(hut.model, tmp_path)
    assert_envelope(report, [hut.walls[0], hut.roof])
    assert position(report, hut.roof, "External").assumed


def test_a_small_terrace_on_a_large_floor_and_spaces_in_one_storey_only(tmp_path):
    model = Builder()
    block(model, rectangle(10, 8), True, roof=False)
    deck = model.slab("Deck", rectangle(10, 8), 3, model.layer_set("Deck", NAMELESS))
    upper = block(model, rectangle(8.2, 8), False, 3.32, floor=False)
    assert_envelope(checked(model, tmp_path), [deck, *upper])


def test_a_room_without_a_space_is_named_in_the_reason(tmp_path):
    hut = Hut(space=False)
    hut.model.space("Room", rectangle(3, 4), 0, 3)
    partition = hut.model.wall("Partition", (3, 0), (3, 4), 0, 3, hut.layers)
    assert "without a space" in reason(checked(hut.model, tmp_path), partition)


def test_a_missing_front_without_spaces(tmp_path):
    model = Builder()
    three = model.layer_set("Wall", NAMELESS)
    lines = [((10, 0), (10, 3)), ((10, 3), (0, 3)), ((0, 3), (0, 0))]
    walls = [model.wall("Wall", *line, 0, 3, three) for line in lines]
    block(model, rectangle(6, 6, 40), False)
    model.slab("Roof", rectangle(10, 3), 3, three)
    report = checked(model, tmp_path)
    assert_envelope(report, walls)
    assert position(report, walls[1], "External").assumed


def test_windows_cut_out_of_the_bodies_let_no_ray_out(tmp_path):
    model = Builder()
    three, corners, walls = model.layer_set("Wall", NAMELESS), rectangle(6, 6), []
    frame = [(0, 6, 0, 0.3), (0, 6, 2.7, 0.3), (0, 0.4, 0.3, 2.4), (5.6, 0.4, 0.3, 2.4)]
    for n in range(4):
        wall = model.wall("Wall", corners[n - 1], corners[n], 0, 3, three)
        pieces = [model.prism(rectangle(w, 0.32, x, -0.32), h, (0, 0, z)) for x, w, z, h in frame]
        wall.Representation.Representations[0].Items = pieces
        walls.append(wall)
    partition = model.wall("Partition", (2, 0), (2, 6), 0, 3, three)
    roof = model.slab("Roof", corners, 3, three)
    report = checked(model, tmp_path)
    assert_envelope(report, [*walls, roof])
    assert "Inside the building" in reason(report, partition)


@with_and_without_spaces
def test_leaves_and_decks_far_apart(space, tmp_path):
    hut = Hut([("A", 0.2)], [("Deck", 0.2)], space=space)
    model, skin = hut.model, hut.model.layer_set("Skin", [("B", 0.1)])
    ring = rectangle(6.9, 4.9, -0.45, -0.45)
    for n in range(4):
        model.wall("Skin", ring[n - 1], ring[n], 0, 3.7, skin)
    model.slab("Cold roof", hut.outline, 3.7, skin)
    report = checked(model, tmp_path)
    assert layers(report, hut.walls[0]) == [("A", 0.2), ("Air (gap)", 0.25), ("B", 0.1)]
    assert layers(report, hut.roof) == [("Deck", 0.2), ("Air (gap)", 0.5), ("B", 0.1)]


def test_a_wall_behind_a_cupboard_is_judged_alone_as_well(tmp_path):
    hut = Hut([("A", 0.2)], space=False)
    hut.model.space("Room", rectangle(6, 3.3, 0, 0.7), 0, 3)
    hut.model.wall("Front", (0, 0.7), (6, 0.7), 0, 3, hut.model.layer_set("Front", [("B", 0.1)]))
    assert sorted(len(subject.layers) for subject in subjects_of(checked(hut.model, tmp_path), hut.walls[0])) == [1, 3]


def test_walls_that_overlap_end_incomplete(tmp_path):
    hut = Hut([("Stahlbeton", 0.2)])
    hut.model.wall("Skin", (0, -0.1), (6, -0.1), 0, 3, hut.model.layer_set("Skin", [("Mineralwolle", 0.2)]))
    finding = finding_of(checked(hut.model, tmp_path), hut.walls[0], CONDENSATION)
    assert (finding.status, finding.message_key) == ("incomplete", "envelope.sheets_overlap")


def test_an_insulated_ceiling_under_a_loft_without_spaces(tmp_path):
    hut = Hut(space=False)
    solid = hut.model.prism(rectangle(8, 8, -1, -1), 0.05)
    hut.model.element("IfcSlab", "Tiles", [solid], (0, 0, 4), z=(0, -math.sin(0.4), math.cos(0.4)))
    for line in hut.lines:
        hut.model.wall("Knee wall", *line, 3.352, 0.6, hut.layers)
    report = checked(hut.model, tmp_path)
    assert (layers(report, hut.roof), position(report, hut.roof, "Beyond").value) == (FLAT_ROOF, "UNHEATED")


@with_and_without_spaces
def test_foundations_and_parapets_are_no_subjects(space, tmp_path):
    hut = Hut(space=space)
    model, concrete = hut.model, hut.model.layer_set("Concrete", [("Beton", 0.3)])
    others = [model.wall("Foundation", *line, -1, 0.8, concrete) for line in hut.lines]
    others += [model.wall("Parapet", *line, 3.352, 0.5, concrete) for line in hut.lines]
    for strip in (rectangle(7, 0.7, -0.5, -0.5), rectangle(7, 0.7, -0.5, 3.8)):
        others += [model.slab("Footing", strip, -1.5, concrete), model.slab("Coping", strip, 3.852, concrete)]
    report = checked(model, tmp_path)
    assert [element.Name for element in others if subjects_of(report, element)] == []


def test_a_cellar_wall_with_a_door_stands_free_as_on_a_slope(tmp_path):
    model = Hut().model
    cellar = block(model, rectangle(6, 4), True, -3, 2.8, roof=False)
    model.opening(cellar[0], model.prism(rectangle(1, 1, 2, -0.5), 2.1), (0, 0, -3))
    report = checked(model, tmp_path)
    assert [position(report, wall, "Beyond").value for wall in cellar] == ["AIR", "GROUND", "GROUND", "GROUND"]


@pytest.mark.parametrize(("elevation", "bottom"), [(412, 412), (412, 0), (0, -40), (-6, -6)])
def test_storeys_at_odd_elevations_bury_nothing(elevation, bottom, tmp_path):
    model = Builder()
    model.storey("Only", elevation)
    walls = block(model, rectangle(6, 4), True, bottom)
    assert_envelope(checked(model, tmp_path), walls)


def test_a_body_that_mirrors_its_usage_gives_no_order(tmp_path):
    hut = Hut(walls=3)
    usage = hut.model.new("IfcMaterialLayerSetUsage", hut.model.layer_set("Set", NAMELESS), "AXIS2", "POSITIVE", 0.0)
    wall = west_wall(hut, slices(hut.model, [0.32]), usage)
    assert "both ways" in " ".join(finding_of(checked(hut.model, tmp_path), wall, CONDENSATION).assumptions)


def test_a_slab_extruded_downwards_whose_usage_follows_the_placement(tmp_path):
    model = Hut(roof=None).model
    slab = model.element("IfcSlab", "Roof", [model.prism(rectangle(8, 10, -1, -5), 0.32, z=(0, 0, -1))], (0, 0, 3.32))
    model.assign(
        slab, model.new("IfcMaterialLayerSetUsage", model.layer_set("R", NAMELESS[::-1]), "AXIS3", "NEGATIVE", 0.0)
    )
    assert layers(checked(model, tmp_path), slab) == NAMELESS


def test_a_roof_without_usage_follows_its_exporter_as_an_assumption(tmp_path):
    hut = Hut(roof=None)
    model = hut.model
    model.new("IfcApplication", model.new("IfcOrganization", Name="A"), "2021", "Autodesk Revit 2021 (DEU)", "Revit")
    roof = model.element("IfcRoof", "Roof", [model.prism(hut.outline, 0.32)], (0, 0, 3))
    model.assign(roof, model.layer_set("Set", NAMELESS))
    report = checked(model, tmp_path)
    assert (layers(report, roof), position(report, roof, "Inside").assumed) == (NAMELESS[::-1], True)


def test_a_framed_wall_of_boards_and_infill(tmp_path):
    hut = Hut(walls=3)
    wall = hut.model.element("IfcWallElementedCase", "Framed")
    classes = ("IfcPlate", "IfcBuildingElementPart", "IfcPlate")
    for ifc_class, name, solid in zip(classes, "ABC", slices(hut.model, [0.02, 0.2, 0.1]), strict=True):
        part = hut.model.element(ifc_class, "Part", [solid], (0, 4, 0), (0, -1, 0), whole=wall)
        hut.model.assign(part, hut.model.material(name))
    assert layers(checked(hut.model, tmp_path), wall) == NAMELESS


@pytest.mark.parametrize("overlap", [0.0, 0.18])
def test_a_single_wall_and_a_single_roof_with_a_space_each(overlap, tmp_path):
    model = Builder()
    wall = model.wall("Wall", (0, 0), (6, 0), 0, 3, model.layer_set("Wall", NAMELESS))
    model.space("Room", rectangle(6, 4, 0, -overlap), 0, 3)
    roof = model.slab("Roof", rectangle(6, 4, 20), 3, model.layer_set("Roof", NAMELESS))
    model.space("Room", rectangle(6, 4, 20), 0, 3 + 5 * overlap)
    assert_envelope(checked(model, tmp_path), [wall, roof])


def test_a_wall_with_nothing_but_a_layer_set(tmp_path):
    model = Builder()
    wall = model.root("IfcWall", "Bare")
    model.assign(wall, model.layer_set("Set", ETICS))
    report = checked(model, tmp_path)
    assert (layers(report, wall), position(report, wall, "External").assumed) == (ETICS, True)
