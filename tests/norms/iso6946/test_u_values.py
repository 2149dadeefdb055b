"""U-values. Expected values are the tables in docs/norms/iso6946.md, or hand calculations shown in the test."""

import math
from dataclasses import replace

import pytest

from ifccheck.core.quantities import Span
from ifccheck.norms.iso6946.corrections import for_fasteners, for_inverted_roof
from ifccheck.norms.iso6946.frames import Course, lower_bound, upper_bound
from ifccheck.norms.iso6946.resistances import still_air
from tests.norms.din4108_3.buildups import BOARD, CLADDING, CONCRETE, GAP, build_up, film, finding, foam, ply, wool
from tests.support import judged

approx = pytest.approx
SEAL = film("seal", 100, "WATERPROOFING")
R_CONCRETE = 0.18 / 2.1


def minimum(*plies, **options):
    return judged("din4108-2/minimum-insulation", build_up(*plies, **options))


def u_of(*plies, **options):
    return minimum(*plies, **options).values["U"].value


def limited(*plies, **options):
    return finding(*plies, check="u-value", **options)


def rafters(thickness=0.2, *traits, **frame):
    return ply("rafters", thickness, 0.035, 1, "INSULATION", "MINERAL_WOOL", *traits, **frame)


def test_the_worked_rafters():
    """Rafters of 80 at 700 mm in 200 mm of λ 0.035, a board, and a ventilated covering: 0.10 + 0.10."""
    courses = [Course(0.05), Course(0.2 / 0.035, 0.2 / 0.13, 80 / 700)]
    assert (upper_bound(courses, 0.2), lower_bound(courses, 0.2)) == approx((4.708, 4.611), abs=0.001)
    framed = rafters(frame_share=80 / 700, frame_conductivity=0.13)
    assert u_of(BOARD, framed, GAP, CLADDING, part="roof") == approx(0.215, abs=0.0005)
    assert u_of(BOARD, rafters(frame_share=0.0), GAP, CLADDING, part="roof") == approx(0.168, abs=0.0005)


def test_crossing_frames_have_four_paths():
    """Bays of 4 and 1, frames of 1 and 0.3, with a tenth each and surfaces of 0.2."""
    courses = [Course(4, 1, 0.1, "a"), Course(1, 0.3, 0.1, "b")]
    assert 1 / upper_bound(courses, 0.2) == approx(0.81 / 5.2 + 0.09 / 2.2 + 0.09 / 4.5 + 0.01 / 1.5)


def test_the_worked_screws():
    """Five of 4.8 mm per m² through 200 mm of λ 0.035, with 0.22 of other R."""
    assert for_fasteners(5, 0.0048, 50, 0.2, 0.2 / 0.035, 0.2 / 0.035 + 0.22) == approx(0.0168, abs=5e-5)
    found = minimum(BOARD, rafters(), fastener_count=5.0, fastener_diameter=0.0048)
    assert found.values["U"].value == approx(1 / (0.2 / 0.035 + 0.22) + 0.0168, abs=5e-5)
    assert [m.name for m in minimum(BOARD, rafters(), fastener_count=5.0).missing_inputs] == [
        "DIN4108_Element.FastenerDiameter"
    ]


def test_gaps_are_added_where_given_and_named_where_not():
    total = R_CONCRETE + 2.5 + 0.17
    assert u_of(CONCRETE, foam(0.1), gap_level=2) == approx(1 / total + 0.04 * (2.5 / total) ** 2)
    assert any("no correction" in note and "gaps" in note for note in minimum(CONCRETE, foam(0.1)).notes)


def test_an_inverted_roof():
    assert [for_inverted_roof(share) for share in (0.09, 0.1, 0.5, 0.51)] == [0.05, 0.03, 0.03, 0]
    plies, plain = (CONCRETE, SEAL, foam(0.2, 100, "PERIMETER")), 1 / (R_CONCRETE + 5 + 0.14)
    assert u_of(*plies, part="roof") == approx(plain + 0.05)
    assert u_of(*plies, part="roof", inverted_roof_correction=0.0) == approx(plain)
    assert u_of(*plies, SEAL, part="roof") == approx(plain)


@pytest.mark.parametrize(
    ("part", "beyond", "pitch", "surfaces"),
    [
        ("wall", "AIR", 0, 0.17),
        ("wall", "GROUND", 0, 0.13),
        ("wall", "UNHEATED", 0, 0.26),
        ("roof", "AIR", 45, 0.14),
        ("roof", "AIR", 65, 0.17),
        ("ceiling", "UNHEATED", 0, 0.20),
        ("floor", "AIR", 0, 0.21),
        ("floor", "UNHEATED", 0, 0.34),
        ("floor", "GROUND", 0, 0.17),
    ],
)
def test_surface_resistances(part, beyond, pitch, surfaces):
    found = u_of(CONCRETE, foam(0.1), part=part, beyond=beyond, pitch=math.radians(pitch))
    assert 1 / found == approx(R_CONCRETE + 2.5 + surfaces)


def test_still_air_by_its_table():
    assert [still_air(0.05, flow) for flow in ("up", "horizontal", "down")] == approx([0.16, 0.18, 0.21])
    assert (still_air(0.02, "horizontal"), still_air(0.005, "up"), still_air(1, "down")) == approx((0.175, 0.11, 0.23))
    air = ply("air", 0.1, None, None, "AIR", "STILL")
    assert 1 / u_of(CONCRETE, air, foam(0.1), part="floor") == approx(R_CONCRETE + 0.22 + 2.5 + 0.21)


@pytest.mark.parametrize(("openings", "share"), [(400, 0), (750, 0.25), (1500, 1)])
def test_weak_ventilation_is_interpolated(openings, share):
    still, ventilated = R_CONCRETE + 2.5 + 0.18 + 0.024 + 0.17, R_CONCRETE + 2.5 + 0.26
    air = ply("air", 0.04, None, None, "AIR")
    found = minimum(CONCRETE, wool(0.1), air, CLADDING, air_layer_openings=openings * 1e-6).values["U"]
    assert (1 / found.value, found.min) == (approx((1 - share) * still + share * ventilated), None)


@pytest.mark.parametrize(("limit", "status"), [(0.32, "pass"), (0.22, "incomplete"), (0.17, "fail")])
def test_a_frame_of_unknown_share_is_a_range(limit, status):
    """The bay alone gives 0.169, and a quarter of λ 0.18 gives 1 / (0.2 / 0.07125 + 0.22) = 0.33 by the lower bound."""
    found = limited(BOARD, rafters(0.2, "TIMBER_FRAME", frame_conductivity=0.13), maximum_u_value=limit)
    assert found.status == status
    assert [m.name for m in found.missing_inputs] == ["DIN4108_Material.FrameShare"] * (status == "incomplete")


def test_a_frames_share_is_asked_for_before_its_conductivity():
    found = limited(BOARD, rafters(0.2, "TIMBER_FRAME"), maximum_u_value=0.22)
    assert [m.name for m in found.missing_inputs] == ["DIN4108_Material.FrameShare"]


def test_soft_insulation_that_nothing_bears_may_hide_a_frame():
    assert limited(BOARD, rafters(), BOARD, maximum_u_value=0.2).status == "incomplete"
    assert limited(BOARD, rafters(frame_share=0.0), BOARD, maximum_u_value=0.2).status == "pass"
    assert limited(CONCRETE, rafters(), maximum_u_value=0.2).status == "pass"


def test_metal_studs_pass_only_by_the_lower_bound():
    studs = rafters(0.1, "METAL_FRAME", frame_share=0.002, frame_conductivity=50.0)
    assert limited(BOARD, studs, BOARD, maximum_u_value=0.6).status == "out_of_scope"
    assert limited(BOARD, studs, BOARD, foam(0.1), maximum_u_value=0.4).status == "pass"


@pytest.mark.parametrize(
    ("chosen", "part", "beyond", "top", "limit"),
    [
        ("EXISTING", "wall", "AIR", CLADDING, 0.24),
        ("EXISTING", "roof", "AIR", SEAL, 0.20),
        ("EXISTING", "roof", "AIR", ply("tiles", 0.02, 1.0, 40, "ROOFING"), 0.24),
        ("EXISTING", "ceiling", "UNHEATED", BOARD, 0.24),
        ("EXISTING", "wall", "UNHEATED", BOARD, 0.30),
        ("SIMPLIFIED", "floor", "AIR", BOARD, 0.20),
        ("SIMPLIFIED", "floor", "GROUND", SEAL, 0.25),
        ("BEG", "ceiling", "UNHEATED", BOARD, 0.14),
    ],
)
def test_the_sets_of_limits(chosen, part, beyond, top, limit):
    options = {"part": part, "beyond": beyond, "site": {"u_limits": chosen}}
    assert limited(CONCRETE, foam(0.1), top, **options).criteria[0].required == limit
    assert limited(CONCRETE, foam(0.1), top, maximum_u_value=0.5, **options).criteria[0].required == 0.5


def test_a_failure_names_the_least_thickness_over_all_ranges():
    """(1 / 0.24 - 0.17 - 0.0857) · 0.04 = 156.4 mm, and 176.0 at λ 0.045."""
    assert limited(CONCRETE, foam(0.1), maximum_u_value=0.24).fix == 'Make "foam" at least 157 mm thick.'
    vague = ply("foam", 0.1, Span(0.03, 0.035, 0.045), 30, "INSULATION")
    assert "176 mm" in limited(CONCRETE, vague, maximum_u_value=0.24).fix
    assert limited(CONCRETE, replace(vague, thickness=0.176), maximum_u_value=0.24).status == "pass"
    assert limited(CONCRETE, maximum_u_value=0.24).fix == "Add insulation of R ≥ 3.92 m²·K/W."


@pytest.mark.parametrize(("stated", "is_noted"), [(0.39, False), (0.41, True), (0.32, True)])
def test_a_stated_u_value_more_than_a_tenth_off_is_pointed_out(stated, is_noted):
    """The layers give 1 / (0.0857 + 2.5 + 0.17) = 0.363."""
    assert any("states U" in note for note in minimum(CONCRETE, foam(0.1), stated=(stated,)).notes) == is_noted
