"""Tanks as authoring tools export them. What is expected is how each was built; the data pass on a plain body."""

from math import pi

import pytest
from pytest import approx

from ifccheck.ifc.opening import adopt
from ifccheck.norms.din6625_2.inputs import Tank as Box
from ifccheck.norms.dvs2205_2.inputs import Tank as Plastic
from samples.builder import Builder, rectangle
from samples.tank_farm import SLENDER, SLOPED, STIFFENED_BOX, changed, cylinder, describe
from tests.extract.tanks.test_bodies import manhole, measured, pipe
from tests.extract.tanks.test_tanks import revolved
from tests.support import checked, finding_of, subjects_of

STRESS, WALLS, CYLINDER = "din4119/shell-stress", "din6625-2/walls", "dvs2205-2/cylinder"
PLASTIC = changed(SLOPED, Plastic, wall_thickness=0.025)


def tank(model, solids, data, *materials, name="Tank", ifc_class="IfcTank"):
    made = model.element(ifc_class, name, solids, (40, 7, 1), (0.8, 0.6, 0))
    if materials:
        model.assign(made, model.new("IfcMaterialList", [model.material(material) for material in materials]))
    describe(model, made, data)
    return made


def block(model, width, depth, height, at=(0, 0, 0)):
    return model.prism(rectangle(width, depth), height, at)


def tray(model, width, depth, height, x, y):
    walls = [block(model, width, 0.005, height, (x, y + side, 0)) for side in (0, depth)]
    return walls + [block(model, 0.005, depth, height, (x + side, y, 0)) for side in (0, width)]


def statuses(report, check, *tanks):
    return [finding_of(report, made, check).status for made in tanks]


@pytest.mark.parametrize("only", ["din4119", "din6625-2", "dvs2205-2/cylinder"])
def test_a_run_for_one_tank_norm_still_asks_about_a_tank_without_data(only, tmp_path):
    model = Builder()
    tank(model, [cylinder(model, 6, 10)], {}, "Stahl")
    assert [finding.check for finding in checked(model, tmp_path, only=[only]).findings] == ["tanks/scope"]
    assert not checked(model, tmp_path, only=["din4240"]).findings


@pytest.mark.parametrize(
    ("kind", "sizes", "volume"),
    [
        ("IfcRightCircularCylinder", (6e3, 2e3), pi * 4 * 6),
        ("IfcRightCircularCone", (6e3, 2e3), pi * 4 * 6 / 3),
        ("IfcBlock", (1e3, 2e3, 6e3), 12),
    ],
)
def test_csg_primitives_have_a_body(kind, sizes, volume):
    model = Builder(unit="mm")
    made = tank(model, [model.new("IfcCsgSolid", model.new(kind, model.axes((0, 0, 2)), *sizes))], {})
    opened = adopt(model.file, "model")
    mesh = opened.geometry.mesh(opened.model.by_guid(made.GlobalId))
    assert (mesh.area_vectors * mesh.triangles[:, 0]).sum() / 3 == approx(volume, rel=1e-3)
    assert mesh.bounds[:, 2] == approx([3, 9])


def test_a_bund_is_no_wall_of_the_tank(tmp_path):
    model = Builder(unit="mm")
    ringed = tank(model, [cylinder(model, 6, 10), pipe(model, 9, 0.008, 8), manhole(model, 3, 1)], SLENDER)
    walled = tank(model, [cylinder(model, 6, 10), *tray(model, 12, 12, 2, -6, -6)], SLENDER)
    bund_stated = tank(model, [cylinder(model, 4, 10), pipe(model, 6, 0.008, 8)], SLENDER)
    stepped = tank(model, [cylinder(model, 9, 8), cylinder(model, 6, 10, (0, 0, 8))], SLENDER)
    box = tank(model, [block(model, 2, 3, 2), *tray(model, 3, 4, 1, -0.5, -0.5)], STIFFENED_BOX)
    report = checked(model, tmp_path)
    assert statuses(report, STRESS, ringed, walled, bund_stated, stepped) == ["pass"] * 2 + ["incomplete"] * 2
    assert "bund" in " ".join(finding_of(report, ringed, STRESS).notes)
    assert measured(report, ringed)["Levels"] == approx([1.0])
    assert (measured(report, box)["Length"], measured(report, box)["Width"]) == approx((3, 2))


def test_a_bund_as_high_as_its_tank_is_not_the_tank(tmp_path):
    model = Builder()
    bund_stated = tank(model, [cylinder(model, 4, 10), pipe(model, 6, 0.008, 10)], SLENDER)
    higher = tank(model, [cylinder(model, 4, 9), pipe(model, 6, 0.008, 10)], SLENDER)
    tank_stated = tank(model, [cylinder(model, 6, 10), pipe(model, 9, 0.008, 9.8)], SLENDER)
    column = tank(model, [cylinder(model, 0.5, 10), pipe(model, 6, 0.008, 10)], SLENDER)
    box = tank(model, [block(model, 2, 3, 2), *tray(model, 3, 4, 2, -0.5, -0.5)], STIFFENED_BOX)
    report = checked(model, tmp_path)
    assert statuses(report, STRESS, bund_stated, higher, tank_stated, column) == ["incomplete"] * 2 + ["pass"] * 2
    assert (measured(report, box)["Length"], measured(report, box)["Width"]) == approx((3, 2))


def test_a_tank_that_widens_near_its_top_is_no_cylinder(tmp_path):
    model = Builder()
    stepped = tank(model, [cylinder(model, 6, 9), cylinder(model, 8, 1, (0, 0, 9))], SLENDER)
    flared = tank(model, [revolved(model, [(0.01, 0), (3, 0), (3, 8.5), (4, 10), (0.01, 10)])], SLENDER)
    girder = tank(model, [cylinder(model, 6, 10), pipe(model, 7, 0.01, 0.2, (0, 0, 9.5))], SLENDER)
    report = checked(model, tmp_path)
    assert statuses(report, STRESS, stepped, flared, girder) == ["incomplete", "incomplete", "pass"]


def test_legs_carry_no_bottom_but_beams_bolts_and_footings_are_harmless(tmp_path):
    model = Builder()
    corners = [(x, y) for x in (-2, 2) for y in (-2, 2)]

    def legs(size, length):
        return [block(model, size, size, length, (x, y, -length)) for x, y in corners]

    unders = legs(0.2, 4), legs(0.03, 0.8), [*legs(0.4, 6), cylinder(model, 6.6, 0.4, (0, 0, -0.4))]
    tanks = [tank(model, [cylinder(model, 6, 10), *under], SLENDER) for under in unders]
    beams = [block(model, 0.1, 2, 0.2, (x, 0, -0.2)) for x in (0.3, 2.6)]
    box = tank(model, [block(model, 3, 2, 2), *beams], STIFFENED_BOX)
    report = checked(model, tmp_path)
    assert statuses(report, STRESS, *tanks) == ["incomplete", "pass", "pass"]
    assert statuses(report, WALLS, box) == ["pass"]


def test_a_wall_is_measured_where_its_inner_and_outer_facets_differ(tmp_path):
    model = Builder()
    faces = [revolved(model, [(1.015, 0), (1.015, 5)], 24), revolved(model, [(1, 5), (1, 0)], 21)]
    thin = [tank(model, solids, PLASTIC) for solids in (faces, [pipe(model, 2.03, 0.015, 5)])]
    sound = tank(model, [pipe(model, 2.05, 0.025, 5)], PLASTIC)
    report = checked(model, tmp_path)
    assert statuses(report, CYLINDER, *thin, sound) == ["incomplete", "incomplete", "pass"]
    assert all("15 mm" in finding_of(report, made, CYLINDER).message for made in thin)


def test_materials_against_the_norm(tmp_path):
    model = Builder()
    expected = {
        ("Gusseisen",): "incomplete",
        ("PE 100", "Beton"): "incomplete",
        ("Stahl", "Beton"): "pass",
        ("Stahl, Weißaluminium RAL 9006",): "pass",
    }
    tanks = [tank(model, [cylinder(model, 6, 10)], SLENDER, *names) for names in expected]
    plastics = [tank(model, [cylinder(model, 2.05, 5)], PLASTIC, name) for name in ("GF-UP", "V4A")]
    strong = changed(STIFFENED_BOX, Box, yield_strength=355e6, bottom_thickness=0.0032)
    boxes = [tank(model, [block(model, 3, 2, 2)], strong, grade, "Beton") for grade in ("S355", "S235")]
    report = checked(model, tmp_path)
    assert statuses(report, STRESS, *tanks) == list(expected.values())
    assert statuses(report, CYLINDER, *plastics) == ["incomplete"] * 2
    assert statuses(report, "din6625-2/bottom", *boxes) == ["pass", "incomplete"]


def test_a_name_beyond_the_norms_scope_keeps_it_from_passing_until_that_is_settled(tmp_path):
    model = Builder()
    names = "Benzintank", "Erdtank", "Druckbehälter 10 bar", "Niederdrucktank"
    tanks = [tank(model, [block(model, 3, 2, 2)], STIFFENED_BOX, name=name) for name in names]
    assert statuses(checked(model, tmp_path), WALLS, *tanks) == ["incomplete"] * 3 + ["pass"]
    settled = '[[elements]]\nselect.name = "*"\nselect.class = "IfcTank"\nTank_Scope.Kind = "RECTANGULAR_STEEL"\n'
    report = checked(model, tmp_path, settled + 'DIN6625_Tank.FlashPoint = "60 °C"')
    assert statuses(report, WALLS, *tanks) == ["pass"] * 4


def test_what_is_named_as_a_tank_gets_a_word(tmp_path):
    model, proxy = Builder(), "IfcBuildingElementProxy"
    named = [
        (proxy, "Tagestank Notstrom"),
        (proxy, "Pflanzenöltank"),
        (proxy, "Fermenter"),
        (proxy, "Puffertank Diesel"),
    ]
    named += [("IfcFurnishingElement", "Heizöltank"), ("IfcFlowTerminal", "Zisterne")]
    tanks = [tank(model, [cylinder(model, 3, 4)], {}, name=name, ifc_class=kind) for kind, name in named]
    silo = tank(model, [cylinder(model, 3, 4)], {}, name="Zementsilo", ifc_class=proxy)
    closet = tank(model, [block(model, 1, 1, 1)], {}, name="Closet, Flush Tank", ifc_class="IfcFlowTerminal")
    report = checked(model, tmp_path)
    assert statuses(report, "tanks/scope", *tanks) == ["incomplete"] * len(named)
    assert [guid for entry in report.skipped for guid in entry.elements] == [silo.GlobalId]
    assert not subjects_of(report, closet)
