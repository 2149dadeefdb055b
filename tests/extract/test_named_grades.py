"""Grades, materials and bodies that contradict a record. Each model differs from one that passes in just that."""

import math

import pytest

from ifccheck.mapping.concrete_classes import cube_strength
from samples.builder import Builder, rectangle
from samples.masts_and_tests import BRICK_TEST, LIGHTING_MAST, SPRING_TEST, block, tube
from tests.stated import asked
from tests.support import checked, finding_of

PLATE = {"Qualification": "SMALL", "PlateThickness": "20 mm", "PlateStress": "TENSION"}


def statuses(model, folder, check, elements):
    report = checked(model, folder, only=check)
    return [finding_of(report, element, check).status for element in elements]


def parts(model, pset, values, materials, size):
    elements = [block(model, name, size, 3.0 * n, "IfcMember") for n, name in enumerate(materials)]
    model.pset(elements, pset, values)
    for element in elements:
        model.assign(element, model.material(element.Name))
    return elements


def test_other_steels_as_exporters_name_them(tmp_path):
    model, mild = Builder(), ["STEEL/S235JR", "1.0038", "Stahl, verzinkt"]
    other = ["Metall - Stahl - 345 MPa", "1.0577", "A992", "P355NH", "StahlS355", "X5CrNi18-10", "Stahl"]
    plates = parts(model, "DIN18800_Welding", PLATE, mild + other, (0.3, 0.02, 0.5))
    model.pset(plates[-1], "Tekla Common", {"Grade": "S355J2"})
    assert statuses(model, tmp_path, "din18800-7/end-plates", plates) == ["pass"] * 3 + ["out_of_scope"] * 7


def test_a_flat_body_of_any_class_is_the_plate_and_a_beam_is_not(tmp_path):
    model = Builder(turn=30)
    elements = [block(model, "Teil", size, 0.0, "IfcBeam") for size in ((0.3, 0.04, 0.5), (6.0, 0.2, 0.4))]
    model.pset(elements, "DIN18800_Welding", PLATE)
    assert statuses(model, tmp_path, "din18800-7/end-plates", elements) == ["incomplete", "pass"]


def test_an_impact_test_is_held_against_the_material(tmp_path):
    model = Builder()
    expected = {"Beton": "pass", "Leichtbeton": "out_of_scope"}
    expected |= dict.fromkeys(("Beton_C50_60", "Porenbeton", "Stahlbeton"), "incomplete")
    columns = parts(model, "DIN4240_Test", SPRING_TEST, expected, (0.3, 0.3, 3.0))
    model.pset(columns[-1], "Pset_ConcreteElementGeneral", {"StrengthClass": "C50/60"})
    assert statuses(model, tmp_path, "din4240/strength", columns) == list(expected.values())


@pytest.mark.parametrize(("text", "strength"), [("C25/30 XC4, XF1", 30e6), ("C25-30", 30e6), ("Bn 250", 24.516625e6)])
def test_a_class_is_named_after_its_cube_strength(text, strength):
    assert cube_strength(text) == pytest.approx(strength)


def test_a_masts_body_shows_a_lean_a_thin_wall_and_a_sign(tmp_path):
    model, rings, tilt = Builder(unit="mm"), [(0.0, 0.28, 0.06), (8.0, 0.16, 0.05)], 0.05
    leaning = {"x": (math.cos(tilt), 0, -math.sin(tilt)), "z": (math.sin(tilt), 0, math.cos(tilt))}
    sign = model.prism(rectangle(3, 0.05, -1.5, 0.15), 2, (0, 0, 6))
    masts = [
        model.element("IfcColumn", "Mast", [tube(model, shaft), *more], (5.0 * n, 0, 0), form="Brep", **axes)
        for n, (shaft, more, axes) in enumerate(
            [(rings, [], {}), (rings, [], leaning), (rings, [sign], {}), ([(0, 0.28, 0.02), (8, 0.28, 0.02)], [], {})]
        )
    ]
    model.pset(masts, "DIN4228_Mast", LIGHTING_MAST)
    report = checked(model, tmp_path, only="din4228/bending")
    sound, leans, signed, thin = (finding_of(report, mast, "din4228/bending") for mast in masts)
    assert sound.status == "pass" and "leans by 50 mm/m" in leans.message
    assert signed.status == "incomplete" and "AttachmentAreas" in asked(signed)
    assert thin.status == "incomplete"


@pytest.mark.parametrize(("name", "status"), [("Hochlochziegel", "pass"), ("Porenbeton", "incomplete")])
def test_the_stated_group_is_held_against_the_materials_name(tmp_path, name, status):
    """λ is 0.40 at 10 °C, so λ_R is 0.50 with the 25 % of bricks and 0.64 with the 60 % of aerated concrete."""
    model = Builder()
    model.assign(stone := block(model, "Stein", (0.3, 0.3, 0.3), 0.0), material := model.material(name, 0.55))
    model.pset(material, "DIN52612_Test", BRICK_TEST)
    assert statuses(model, tmp_path, "din52612/design-value", [stone]) == [status]
