"""Which volumes are heated, unheated, outside air and ground. What is expected is how the model was built."""

import math

import pytest

from samples.builder import Builder, rectangle
from tests.extract.envelope.test_closure import box
from tests.extract.envelope.test_envelope import CONDENSATION, NAMELESS, position, reason
from tests.extract.envelope.test_shapes import assert_envelope, block, with_and_without_spaces
from tests.support import FLAT_ROOF, Hut, checked, finding_of, subjects_of


def over_a_cellar(name, storey="Cellar"):
    """A hut, its cellar's walls, and the cellar's space if it has a name."""
    hut = Hut()
    hut.model.storey(storey, -3)
    walls = block(hut.model, rectangle(6, 4), False, -3, 2.8, roof=False)
    return hut, walls, name and hut.model.space(name, rectangle(6, 4), -3, 2.8)


@pytest.mark.parametrize(
    ("name", "storey", "zone"),
    [
        *((name, "Cellar", None) for name in ("Parken", "TG", "Stellplatz 12")),
        ("U.01", "Cellar", "Tiefgarage"),
        ("U.01", "Parkebene 1", None),
        (None, "TG", None),
    ],
)
def test_a_car_park_is_known_by_its_space_its_zone_or_its_storey(name, storey, zone, tmp_path):
    hut, walls, space = over_a_cellar(name, storey)
    if zone:
        hut.model.root("IfcRelAssignsToGroup", RelatedObjects=[space], RelatingGroup=hut.model.root("IfcZone", zone))
    report = checked(hut.model, tmp_path)
    assert position(report, hut.floor, "Beyond").value == "UNHEATED"
    assert "unheated" in reason(report, walls[0])
    assert sorted((room.climate, room.assumed) for room in report.envelope.rooms) == [
        ("HEATED", False),
        ("UNHEATED", True),
    ]


def test_the_lane_beside_a_parking_bay_is_unheated_too(tmp_path):
    hut, walls, _ = over_a_cellar(None)
    hut.model.space("Stellplatz 1", rectangle(2.5, 4), -3, 2.1)
    report = checked(hut.model, tmp_path)
    assert [wall for wall in walls if subjects_of(report, wall)] == []
    assert report.envelope.open == 0


@pytest.mark.parametrize(("name", "climate", "judged"), [("Lager", "unbeheizt", True), ("Garage", "HEATED", False)])
def test_the_project_file_outranks_a_name(name, climate, judged, tmp_path):
    hut, walls, space = over_a_cellar(name)
    report = checked(hut.model, tmp_path, f'[[elements]]\nselect.name = "{name}"\nDIN4108_Space.Climate = "{climate}"')
    assert (bool(subjects_of(report, hut.floor)), bool(subjects_of(report, walls[0]))) == (judged, not judged)
    assert [room.assumed for room in report.envelope.rooms if room.space == space.GlobalId] == [False]


@pytest.mark.parametrize(("name", "given"), [("Schwimmhalle", False), ("Sauna 1", False), ("Nassraum", True)])
def test_only_what_bounds_a_humid_room_is_judged_for_one(name, given, tmp_path):
    hut = Hut(space=False)
    hut.model.wall("Partition", (3, 0), (3, 4), 0, 3, hut.model.layer_set("P", [("P", 0.1)]))
    hut.model.space("PC-Pool", rectangle(3, 4), 0, 3)
    space = hut.model.space("Other", rectangle(2.9, 4, 3.1), 0, 3)
    ordinary = subjects_of(checked(hut.model, tmp_path), hut.walls[3])[0].id
    space.Name = name
    project = f'[[elements]]\nselect.name = "{name}"\nDIN4108_Space.Climate = "HUMID"'
    report = checked(hut.model, tmp_path, project if given else None)
    use = position(report, hut.walls[1], "Use")
    assert (use.value, use.assumed) == ("HUMID", not given)
    assert [finding_of(report, hut.walls[n], CONDENSATION).status == "pass" for n in (1, 3)] == [False, True]
    assert (subjects_of(report, hut.walls[3])[0].id, len(subjects_of(report, hut.walls[0]))) == (ordinary, 2)


@pytest.mark.parametrize("parapet", [0, 1.1])
def test_open_sky_outranks_a_space_and_a_flag(parapet, tmp_path):
    hut = Hut()
    hut.model.space("Roof", rectangle(6, 4), 3.352, 4)
    hut.model.pset(hut.roof, "Pset_SlabCommon", {"IsExternal": False})
    others = block(hut.model, rectangle(6, 4), False, 3.352, parapet, floor=False, roof=False) if parapet else []
    report = checked(hut.model, tmp_path)
    assert ([subject.kind for subject in subjects_of(report, hut.roof)], report.envelope.open) == (["roof"], 0)
    assert [wall for wall in others if subjects_of(report, wall)] == []


def test_a_space_that_sticks_out_through_a_pitched_roof_opens_nothing(tmp_path):
    hut = Hut(roof=None, space=False)
    model = hut.model
    model.space("Room", rectangle(6, 4), 0, 3)
    slope = (0, -math.sin(0.3), math.cos(0.3))
    roof = model.element("IfcSlab", "Roof", [model.prism(rectangle(7, 5.5, -0.5, -0.5), 0.2)], (0, 0, 1.5), z=slope)
    model.assign(roof, model.material("Holz"))
    report = checked(model, tmp_path)
    assert ([subject.kind for subject in subjects_of(report, roof)], report.envelope.open) == (["roof"], 0)


@pytest.mark.parametrize("height", [3, 15])
def test_a_site_body_that_would_bury_the_house_is_no_terrain(height, tmp_path):
    hut = Hut(NAMELESS)
    box(hut.model, "IfcGeographicElement", rectangle(30, 30, -12, -12), -0.5, height, PredefinedType="TERRAIN")
    assert_envelope(checked(hut.model, tmp_path), hut.walls)


def test_terrain_just_above_a_cellar_buries_it_even_with_a_door(tmp_path):
    hut, walls, _ = over_a_cellar("Hobby")
    hut.model.opening(walls[0], hut.model.prism(rectangle(1, 1, 2, -0.5), 2.1), (0, 0, -3))
    box(hut.model, "IfcGeographicElement", rectangle(30, 30, -12, -12), -0.2, 0.02, PredefinedType="TERRAIN")
    report = checked(hut.model, tmp_path)
    assert [position(report, wall, "Beyond").value for wall in (*walls, hut.walls[0])] == [*["GROUND"] * 4, "AIR"]


def test_a_wall_that_lies_flat_is_a_roof(tmp_path):
    hut = Hut(roof=None)
    lid = box(hut.model, "IfcWall", hut.outline, 3, 0.3)
    hut.model.assign(lid, hut.model.material("Stahlbeton"))
    (subject,) = subjects_of(checked(hut.model, tmp_path), lid)
    assert (subject.kind, subject.layers[0].thickness) == ("roof", pytest.approx(0.3))


@with_and_without_spaces
def test_a_lift_shaft_without_a_floor_over_a_crawl_space_is_indoors(space, tmp_path):
    model = Builder()
    block(model, rectangle(10, 8), False, height=9, floor=False)
    concrete, room = model.layer_set("Concrete", [("Beton", 0.2)]), [(0, 0), (10, 0), (10, 6), (8, 6), (8, 8), (0, 8)]
    model.slab("Floor", room, -0.2, concrete)
    others = [model.wall("Shaft", *line, 0, 9, concrete) for line in (((10, 6), (8, 6)), ((8, 6), (8, 8)))]
    others += block(model, rectangle(10, 8), False, -1.2, 1, floor=False, roof=False)
    if space:
        model.space("Room", room, 0, 9)
    report = checked(model, tmp_path)
    assert [element.Name for element in others if position_or_none(report, element) not in (None, "GROUND")] == []


def position_or_none(report, element):
    return position(report, element, "Beyond").value if subjects_of(report, element) else None


@with_and_without_spaces
def test_a_wing_at_an_angle_with_a_loggia(space, tmp_path):
    model = Builder()
    walls = block(model, rectangle(20, 12, -24), space)
    cosine, sine = math.cos(0.6), math.sin(0.6)

    def turned(outline):
        return [(5 + x * cosine - y * sine, x * sine + y * cosine) for x, y in outline]

    walls += block(model, turned([(0, 0), (3, 0), (3, 2), (7, 2), (7, 0), (10, 0), (10, 8), (0, 8)]), space)
    model.slab("Above", turned(rectangle(4, 2, 3)), 3, model.layer_set("Above", FLAT_ROOF))
    model.slab("Below", turned(rectangle(4, 2, 3)), -0.2, model.layer_set("Below", [("Beton", 0.2)]))
    report = checked(model, tmp_path)
    assert_envelope(report, walls)
    assert report.envelope.open == 0


@pytest.mark.parametrize(("stated", "passes"), [("beheizt", True), ("feucht", False), ("tropisch", False)])
def test_a_climate_stated_on_the_space_is_used_or_else_lets_nothing_pass(stated, passes, tmp_path):
    hut = Hut()
    hut.model.pset(hut.space, "DIN4108_Space", {"Climate": stated})
    report = checked(hut.model, tmp_path)
    assert (finding_of(report, hut.walls[0], CONDENSATION).status == "pass") == passes
    assert not (passes and report.warnings)


@pytest.mark.parametrize(("level", "pit", "beyond"), [(-0.5, False, "AIR"), (-0.2, True, "GROUND")])
def test_a_plinth_puts_a_cellar_wall_in_the_air_and_a_narrow_pit_does_not(level, pit, beyond, tmp_path):
    found = []
    # Wherever the lines fall, one of these pits meets a line below the highest.
    for x in (1, 2, 3, 4) if pit else (2,):
        hut, walls, _ = over_a_cellar("Hobby")
        for outline, top in (((x + 5, -5), level), ((0.9, x), -2.5 if pit else level), ((10, x + 0.9), level)):
            ground = rectangle(outline[0], 20, outline[1], -8)
            box(hut.model, "IfcGeographicElement", ground, top - 0.1, 0.1, PredefinedType="TERRAIN")
        found.append(position(checked(hut.model, tmp_path), walls[0], "Beyond").value)
    assert found.count(beyond) >= max(1, len(found) - 1)


def test_a_room_read_as_humid_leaves_the_ids_as_they_were(tmp_path):
    """Stored BCF topics hang on these ids, and the first release read no room as humid."""
    ids = []
    for name in ("Wohnen", "Schwimmhalle"):
        hut = Hut()
        hut.space.Name = name
        ids.append({subject.id for subject in checked(hut.model, tmp_path).subjects})
    assert ids[0] == ids[1] and len(ids[0]) == 3
