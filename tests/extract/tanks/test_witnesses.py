"""Each tank would pass on one of two things that its model says, and not on the other."""

import pytest

from ifccheck.norms.din4119.inputs import Nozzles, Tank
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.din6625_2.inputs import Tank as Box
from samples.builder import Builder
from samples.tank_farm import FLOATING, RIBBED, SLENDER, STIFFENED_BOX, changed, tank
from tests.support import checked, finding_of

# 12 m · 1000 kp/m³ · 10 m / 8 mm = 147 N/mm², against 125 for St 37 and 189 for a yield strength of 355.
THIN = changed(RIBBED, Tank, course_thicknesses=[0.008] * 6, yield_strength=355e6, steel_grade="St 52-3")
UNGRADED = changed(THIN, Tank, steel_grade=None)
SMALL_RING = changed(RIBBED, FixedRoof, ring_profile_area=5e-4, extra_load=1000.0)
WEAK_WELD = changed(RIBBED, Nozzles, pad_widths=[0.11, 0.31], pad_weld_throats=[0.002], allowed_weld_stress=400e6)


def box(**inputs):
    return changed(STIFFENED_BOX, Box, **inputs)


CASES = {
    "strong steel": ("din4119/shell-stress", THIN, "Stahl S355J2", "pass"),
    "grade": ("din4119/shell-stress", changed(THIN, Tank, steel_grade="RSt 37-2"), None, "YieldStrength"),
    "material": ("din4119/shell-stress", UNGRADED, "Baustahl S235JR", "YieldStrength"),
    "material and grade": ("din4119/shell-stress", THIN, "St37", "YieldStrength"),
    "courses": (
        "din4119/shell-stress",
        changed(UNGRADED, Tank, yield_strength=235e6, course_yield_strengths=[355e6]),
        None,
        "CourseYieldStrengths",
    ),
    "allowed": ("din4119/roof-ring", changed(SMALL_RING, Tank, allowed_stress=450e6), None, "AllowedStress"),
    "weld": ("din4119/nozzles", WEAK_WELD, None, "AllowedWeldStress"),
    "girder": ("din4119/wind-girder", changed(FLOATING, Tank, girder_section_modulus=7e-4), None, "GirderSection"),
    "other roof": ("din4119/floating-roof", changed(SLENDER, FloatingRoof, mass=900.0), None, "RoofType"),
    "densities": (
        "din4119/shell-stress",
        changed(changed(FLOATING, Tank, course_thicknesses=[0.014] * 6), FloatingRoof, least_liquid_density=1400.0),
        None,
        "LiquidDensity",
    ),
    "snow indoors": ("din6625-2/snow", box(snow_load=5000.0), None, "Outdoors"),
    "sound box": ("din6625-2/tie-rods", box(), "S235", "pass"),
    "box steel": ("din6625-2/bottom", box(yield_strength=460e6), "S235", "YieldStrength"),
    "flash point": ("din6625-2/roof", box(flash_point="unter 21 Grad"), None, "FlashPoint"),
    "schematic": ("din6625-2/roof", box(schematic_body="vielleicht"), None, "SchematicBody"),
    "no rod": ("din6625-2/tie-rods", box(tie_rod_levels=[1.5]), None, "held at 1 m"),
    "unheld": ("din6625-2/horizontal-stiffeners", box(tie_rod_levels=[1.5]), None, "held at 1 m"),
    # 1.5 m² need 1.1 cm².
    "area": ("din6625-2/tie-rods", box(tie_rod_load_areas=[0.5], tie_rod_sections=[5e-5]), None, "TieRodLoadAreas"),
    "span": ("din6625-2/roof-stiffeners", box(roof_span=0.6, roof_section_modulus=1e-6), None, "RoofSpan"),
    "bar": (
        "din6625-2/horizontal-stiffeners",
        box(horizontal_section_modulus=3e-5, horizontal_bar_height=0.04),
        None,
        "HorizontalSectionModulus",
    ),
}


@pytest.fixture(scope="module")
def findings(tmp_path_factory):
    model = Builder()
    tanks = {
        name: tank(model, name, data, material=material and model.material(material))
        for name, (_, data, material, _) in CASES.items()
    }
    report = checked(model, tmp_path_factory.mktemp("witnesses"))
    return {name: finding_of(report, element, CASES[name][0]) for name, element in tanks.items()}


@pytest.mark.parametrize("name", CASES)
def test_a_verdict_stands_only_if_it_holds_for_all_that_is_stated(findings, name):
    finding, expected = findings[name], CASES[name][-1]
    assert finding.status == ("pass" if expected == "pass" else "incomplete")
    assert expected == "pass" or expected in finding.message


@pytest.mark.parametrize(("grade", "status"), [("", "pass"), ('SteelGrade = "St 37-2"', "incomplete")])
def test_the_project_file_settles_the_models_contradiction_but_not_its_own(grade, status, tmp_path):
    model = Builder()
    element = tank(model, "Tank", UNGRADED, material=model.material("S235"))
    project = (
        f'[[elements]]\nselect = {{ name = "Tank" }}\n[elements.DIN4119_Tank]\nYieldStrength = "355 N/mm2"\n{grade}\n'
    )
    assert finding_of(checked(model, tmp_path, project), element, "din4119/shell-stress").status == status
