"""Roofs and rings. Expected values are the norm's special cases, closed forms, or are worked here in its units."""

from math import cos, inf, log, pi, radians, sin, sqrt, tan

import pytest
from pytest import approx

from ifccheck.norms.din4119.flotation import deepest_draught
from ifccheck.norms.din4119.inputs import Tank
from ifccheck.norms.din4119.rings import width_factor
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from samples.tank_farm import FLOATING, ON_COLUMNS, RIBBED, SLENDER, changed
from tests.norms.tanks.cases import KP, missing, values, verdict

# The sample's dome has a = 1.5·d = 30 m. Its loads in Pa:
SKIN = 7850 * KP * 0.005 * (1 + 0.1716**2)
LIVE = 75 * KP + 500
GRID = {
    "system": "RIB_GRID",
    "grid_rings": "ONE_AT_055",
    "grid_bar_area": 13.2e-4,
    "grid_bar_section_modulus": 53e-6,
    "grid_bar_length": 1.44,
    "grid_bar_load_width": 2.0,
    "grid_bar_omega": 1.1,
}


def fixed(check, data=RIBBED, **inputs):
    return verdict(f"din4119/{check}", changed(data, FixedRoof, **inputs))


def floating(check, data=FLOATING, **inputs):
    return verdict(f"din4119/{check}", changed(data, FloatingRoof, **inputs))


def test_roof_ring_in_tension_and_compression():
    finding = fixed("roof-ring")
    lever = 100 / (2 * tan(radians(19.47)))
    assert values(finding, "R_H", "R_up_HZ") == approx(
        [(SKIN + 200 + LIVE) * lever, (SKIN + 200 - 1980) * lever], rel=1e-3
    )
    areas = [1920 + 0.4 * (sqrt(10_000 * 5) + sqrt(30_000 * 5)) * 5, 1920 + 2 * 16 * 5 * 5]
    assert values(finding, "F_R_H", "F_R_up_H") == approx([area * 1e-6 for area in areas], rel=1e-3)
    assert fixed("roof-ring", ring_profile_area=5e-4).status == "fail"


@pytest.mark.parametrize("system", ["TRUSSES", "COLUMNS"])
def test_a_skin_that_lifts_pulls_on_the_ring_of_a_roof_without_thrust(system):
    def ring(overpressure, **inputs):
        data = changed(RIBBED, Tank, overpressure=overpressure)
        return fixed("roof-ring", data, system=system, exerts_thrust=False, **inputs)

    assert ring(0.0) is None and ring(300.0) is None
    assert values(ring(1500.0), "R_up_H") == approx([(SKIN - 1500) * 100 / (2 * tan(radians(19.47)))], rel=1e-3)
    assert ring(1500.0, ring_profile_area=2e-4).status == "fail"


def test_a_given_suction_cannot_undercut_the_norms():
    forces = [values(fixed("roof-ring", suction_coefficient=c), "R_up_HZ")[0] for c in (None, 0.1, 0.8)]
    assert forces[0] == forces[1] > forces[2]


def test_the_allowed_stress_of_hz_is_asked_for_where_it_decides():
    # ω·N/F = 1.5 · 30.8 kN / F is 145 and 165 N/mm², against 137 in load case H.
    data = changed(FLOATING, Tank, allowed_stress_hz=None)
    assert missing(floating("floating-roof-supports", data, support_area=3.18e-4)) == ["AllowedStressHZ"]
    assert floating("floating-roof-supports", data, support_area=2.8e-4).status == "fail"


@pytest.mark.parametrize(
    ("detail", "row"), [("2A", [0.4, 0.8, 0.65]), ("2D", [0.6, 0.75, 0.65]), ("2E", [0.6, 0.6, 0.65])]
)
def test_table_2_of_sheet_2(detail, row):
    assert [width_factor(detail, ratio) for ratio in (0, 1.35, 1.2)] == row


def test_unbalanced_strips_raise_the_stress():
    strips = {
        "ring_shell_strip_thickness": 0.012,
        "ring_roof_strip_thickness": 0.010,
        "ring_shell_strip_width": 0.3,
        "ring_roof_strip_width": 0.4,
    }
    finding = fixed("roof-ring", ring_detail="2D", **strips)
    assert values(finding, "phi") == approx([1.2 * 300 / (0.778 * sqrt(12e4)) * 0.778 * sqrt(30e4) / 400], rel=1e-3)
    assert finding.status == "out_of_scope"
    assert fixed("roof-ring", ring_detail="2D", ring_stiffened=True, **strips).status == "pass"


def test_ribs_far_apart_bend_the_ring():
    assert missing(fixed("roof-ring", rib_count=12)) == ["RingSectionModulus"]
    ring, area, stress = values(
        fixed("roof-ring", rib_count=12, ring_section_modulus=500e-6), "R_H", "F_R_H", "sigma_H"
    )
    # A ring under 12 equal radial loads H: N = H/(2·sin θ), M = H·r/2·(1/θ − cot θ).
    thrust, half = 2 * pi * ring / 12, pi / 12
    assert stress == approx(thrust / (2 * sin(half)) / area + thrust * 5 * (1 / half - 1 / tan(half)) / 500e-6)


def test_allowed_stresses_of_st_37_are_scaled():
    finding = fixed("roof-ring", changed(RIBBED, Tank, scaled_yield_strength=3600e4 * KP))
    assert [c.required for c in finding.criteria] == approx([1.5 * 137e6, 1.5 * 137e6, 1.5 * 157e6])


def test_skin():
    delta = 1e4 * 5 / 30_000
    k = (2 * pi * 10 / 24 * (1 - pi / 24)) ** 2 / (58.4 * 30 * 0.005)
    pressures = [values(fixed("roof-skin", skin_field_diameter=field), "p_B")[0] / KP for field in (None, 4.0, 0.5)]
    assert pressures == approx([26.3 * delta**2 * (k + 1 / k), 52.6 * delta**2, 105 * delta**2], rel=1e-3)
    assert "5.5 mm" in fixed("roof-skin", changed(RIBBED, Tank, corrosion_allowance=0.0015)).fix
    assert fixed("roof-skin", skin_must_not_buckle=True).status == "fail"


def test_snap_through_of_an_unstiffened_dome():
    # With a/t_D above 2000 the norm prints 0.195·λ·E·(t_D/a)².
    finding = fixed("roof-snap-through", system="UNSTIFFENED")
    assert values(finding, "p_D") == approx([0.195 * 2.1e10 * KP / 6000**2], rel=1e-3)
    least = float(finding.fix.split()[-2]) / 1000
    assert [
        fixed("roof-snap-through", system="UNSTIFFENED", skin_thickness=t).status for t in (least - 1e-4, least)
    ] == ["fail", "pass"]
    # α = 30°, a = 6 m, t_D = 10 mm on a course of 5 mm.
    steep = fixed("roof-snap-through", SLENDER, rise=3 * tan(radians(15)), skin_thickness=0.01)
    assert values(steep, "p_D") == approx([0.8 * (1 - 0.175 / 2) * (1 - 0.07 * 1.5) * 0.3 * 2.1e10 * KP / 600**2])
    for beyond in ({"shape": "CONE"}, {"rise": 0.2}, {"skin_thickness": 0.03}):
        assert fixed("roof-snap-through", SLENDER, **beyond).status == "out_of_scope"


def test_a_heavy_framed_roof_needs_its_snap_through_pressure():
    assert missing(fixed("roof-snap-through", extra_load=1500.0)) == ["FramingSnapPressure"]
    # q = 3.33 kN/m² and p_B = 1.64 kN/m², so the framing must give 5.02 kN/m².
    assert [
        fixed("roof-snap-through", extra_load=1500.0, framing_snap_pressure=p).status for p in (4900.0, 5200.0)
    ] == ["fail", "pass"]


def test_ribs_against_the_printed_special_case():
    finding = fixed("roof-framing")
    load = 0.5 * (SKIN + LIVE)
    rib, own = load * pi * 100 / 24, 200 * pi * 100 / 24
    normal = 3 * own + 2.19 * rib
    epsilon = 1.71 * normal / KP / 1000 / (6 * 1320) * 100
    stress = normal / 23.9e-4 + 0.03 * rib * 10 / (1 - epsilon) / (1320e-8 / 0.09)
    required = 1.71 * normal / KP / 1000 / 2.07 * 100e-8
    assert values(finding, "p_R", "N", "epsilon", "sigma_field", "J_required") == approx(
        [load, normal, epsilon, stress, required], rel=0.004
    )


def test_load_on_the_framing():
    heavy = fixed("roof-framing", extra_load=1000.0)
    assert values(heavy, "p_R") == approx([SKIN + 1000 + LIVE - values(heavy, "p_B")[0] / 1.71])
    assert values(fixed("roof-framing", changed(RIBBED, Tank, underpressure=0.0)), "p_R") == approx([75 * KP])


def test_rib_grid_against_the_printed_special_case():
    finding = fixed("roof-framing", **GRID)
    rib, own = values(finding, "P")[0], 200 * pi * 100 / 24
    bar = 1.5 * 0.072 * 24 * 2.36 * rib
    assert values(finding, "N", "M_F", "M_K", "N_R_II") == approx(
        [3 * own + 2.36 * rib, 0.24 * rib, 0.15 * rib, bar], rel=0.004
    )
    bending = (SKIN + 200 + LIVE) * 2 * 1.44**2 / 8 / 53e-6
    assert values(finding, "sigma_bar") == approx([1.1 * bar / 13.2e-4 + 0.9 * bending], rel=0.004)
    doubled = fixed("roof-framing", alternate_ribs=True, **GRID)
    assert values(doubled, "sigma_field") == approx([2 * values(finding, "sigma_field")[0]])


def test_a_bonded_skin_adds_its_strip():
    strip = 50 * (pi * 10_000 / 24 / 5) ** (1 / 3) * 5
    inertia = 1320e4 + strip * 25 / 12 + strip * 2390 / (strip + 2390) * 92.5**2
    assert values(fixed("roof-framing", bonded=True), "J_x") == approx([inertia * 1e-12])


def test_weak_ribs_never_pass():
    def status(**inputs):
        return fixed("roof-framing", **inputs).status

    assert (
        status(rib_second_moment=20e-8) == status(rib_second_moment=171e-8, rib_height=0.1, rib_area=10.3e-4) == "fail"
    )
    assert status(rib_second_moment=250e-8, rib_height=0.07) == "out_of_scope"
    assert status(rib_lateral_length=4.0) == status(rise=1.0) == status(system="TRUSSES") == "out_of_scope"
    assert status(rib_second_moment=1320e-7) == "incomplete"
    # z·N/100 = 6 · 31.1 kN / 100
    assert [status(ribs_per_bracing=6, bracing_capacity=force) for force in (1800.0, 1950.0)] == ["fail", "pass"]


def test_the_point_load_acts_on_a_rib_with_little_snow():
    finding = fixed("roof-framing", rib_count=120)
    field, point = values(finding, "sigma_field", "sigma_point")
    assert point - field == approx(100 * KP * 10 / 4 / (1320e-8 / 0.09))


def test_a_cone_takes_its_first_order_forces_as_inputs():
    assert missing(fixed("roof-framing", shape="CONE")) == ["RibNormalForce", "RibFieldMoment", "RibCrownMoment"]
    finding = fixed(
        "roof-framing", shape="CONE", rib_normal_force=5000 * KP, rib_field_moment=8e3, rib_crown_moment=5e3
    )
    assert values(finding, "p_B", "epsilon") == approx([0, 1.5 * 1.71 * 5 / (6 * 1320) * 100])


def test_crown_ring():
    finding = fixed("crown-ring")
    normal, moment = values(finding, "N", "M_K")
    radial, half = 0.5 * normal + moment / 0.18, pi / 24
    assert values(finding, "sigma") == approx(
        [radial / (2 * half) / 48e-4 + half / (2 * (3 + half**2)) * radial / 320e-6]
    )
    assert (finding.criteria[2].provided, finding.criteria[2].required) == approx(
        (18**2 * 24e-8, 24 / (2 * pi) * 1320e-8)
    )
    assert fixed("crown-ring", crown_width=0.3).status == fixed("crown-ring", crown_upper_area=40e-4).status == "fail"
    assert fixed("crown-ring", rib_count=10).status == "out_of_scope"


def test_wind_girder():
    def girder(**inputs):
        return verdict("din4119/wind-girder", changed(FLOATING, Tank, **inputs))

    # Shell 224 × 7, web 8 × 300 and flange 120 × 8 mm.
    parts = [(1568, 3.5, 7), (2400, 157, 300), (960, 311, 8)]
    centroid = sum(area * at for area, at, _ in parts) / 4928
    inertia = sum(area * (depth**2 / 12 + (at - centroid) ** 2) for area, at, depth in parts)
    assert values(girder(), "W_required", "W") == approx([900 * 12 / 17.3 * 1e-6, inertia / (315 - centroid) * 1e-9])
    strong = {"girder_section_modulus": 700e-6}
    assert girder(**strong).status == "pass"
    for fault in ({"girder_depth": 1.1}, {"girder_brace_spacing": 3.0}, {"girder_supported": False}):
        assert girder(**strong | fault).status == "fail"


@pytest.mark.parametrize("core", [False, True])
def test_draught_against_the_closed_form(core):
    outer, inner, gap = 15.0, 12.0, 2 * pi / 20
    area = (pi - gap) * (outer**2 - inner**2) + core * pi * inner**2
    first = -2 / 3 * (outer**3 - inner**3) * sin(gap)
    second = (outer**4 - inner**4) / 4 * (pi - gap - sin(gap) * cos(gap)) + core * pi * inner**4 / 4
    centroid = first / area
    expected = 70 / area - 70 * centroid * (outer - centroid) / (second - area * centroid**2)
    assert deepest_draught(70, outer, inner, 20, core_floats=core) == approx(expected)


def test_a_roof_that_sinks_or_capsizes_fails():
    assert deepest_draught(70, 15, 12, 4, core_floats=False) == inf
    assert floating("floating-roof", cell_count=4).status == floating("floating-roof", cell_count=8).status == "fail"
    assert floating("floating-roof", design="DOUBLE_DECK", cell_count=8).status == "pass"
    assert "4 mm" in floating("floating-roof", deck_thickness=0.003).fix
    assert floating("floating-roof", design="SPECIAL").status == "out_of_scope"
    assert floating("floating-roof", outer_diameter=31.0).status == "incomplete"


def test_supports_and_bearing_plate():
    finding = floating("floating-roof-supports")
    load = (55_000 / (pi * 14.8**2) + 75) * KP * 4.5**2
    # Timoshenko: a simply supported plate under a central patch, less the same plate under an even load.
    moment = load / (4 * pi) * (1.3 * log(3) + 1 - 0.7 / 36) - load * 3.3 / (16 * pi)
    separate = (6.5**3 + 16**3) / 12
    bending = moment * separate / (0.6 * separate + 0.4 * 22.5**3 / 12)
    stress = max(bending * t / 2 / separate + (moment - bending) / 11.25 / t for t in (6.5, 16))
    expected = [load, 1.5 * load / 13.2e-4, load / (pi * 0.225**2), stress * 1e6]
    assert values(finding, "N", "sigma_support", "p_bearing", "sigma_plate") == approx(expected)
    for fault in (
        {"bearing_plate_diameter": 0.35},
        {"bearing_plate_thickness": 0.006},
        {"support_spacing": 5.1},
        {"membrane_pad_thickness": 0.01},
        {"membrane_pad_diameter": 0.4},
        {"membrane_seam_distance": 0.39},
        {"foot_seam_distance": 0.19},
    ):
        assert floating("floating-roof-supports", **fault).status == "fail", fault
    on_slab = changed(FLOATING, Tank, foundation="SLAB")
    assert floating("floating-roof-supports", on_slab, bearing_plate_diameter=None).status == "pass"


def test_overpressure_stretches_the_skin():
    # p·a/(2·t) = 48 kPa · 30 m / 10 mm = 144 N/mm², and 5 mm · 144/137 = 5.26 mm.
    finding = fixed("roof-skin", changed(RIBBED, Tank, overpressure=48e3))
    assert values(finding, "sigma") == approx([144e6], rel=1e-3) and finding.fix.endswith("5.3 mm")
    # A cone's hoop stress is p·r/(t·sin α).
    assert values(fixed("roof-skin", shape="CONE"), "sigma") == approx([1500 * 10 / 0.005 / (1.716 / 10.146)], rel=1e-3)
    assert fixed("roof-skin", changed(RIBBED, Tank, allowed_stress=None)).status == "pass"


def test_a_cones_skin_that_buckles_is_not_told_to_get_thinner():
    finding = fixed("roof-skin", shape="CONE", skin_buckling_pressure=100.0)
    assert (finding.status, finding.fix) == ("fail", None)


def test_ribs_that_stop_short_leave_larger_skin_fields():
    halved = values(fixed("roof-skin", rib_count=24, **GRID), "p_B")
    assert values(fixed("roof-skin", rib_count=48, alternate_ribs=True, **GRID), "p_B") == halved
    assert values(fixed("roof-skin", rib_count=48, **GRID), "p_B") > halved


def test_inner_columns():
    finding = fixed("roof-columns", ON_COLUMNS)
    assert finding.status == "pass"
    assert values(finding, "sigma_support", "p_bearing") == approx([2.1 * 50e3 / 33.1e-4, 50e3 / (pi * 0.35**2)])
    # 2.1 · 50 kN / 7.2 cm² = 146 N/mm² would pass in load case HZ.
    for fault in (
        {"support_area": 7.2e-4},
        {"allowed_bearing_pressure": 120e3},
        {"bearing_plate_thickness": 0.005},
        {"foot_seam_distance": 0.15},
    ):
        assert fixed("roof-columns", ON_COLUMNS, **fault).status == "fail", fault
    assert missing(fixed("roof-columns", ON_COLUMNS, allowed_bearing_pressure=None)) == ["AllowedBearingPressure"]
    assert missing(fixed("roof-columns", ON_COLUMNS, support_load=None)) == ["SupportLoad"]
    assert fixed("roof-columns") is None


def test_a_floating_roof_gains_nothing_from_a_slip_in_mass_or_density():
    # One deck of 5 mm weighs 27 t.
    assert floating("floating-roof", mass=5500.0).status == "incomplete"
    swapped = floating("floating-roof", changed(FLOATING, Tank, liquid_density=750.0), least_liquid_density=900.0)
    assert values(swapped, "draught") == values(floating("floating-roof"), "draught")
