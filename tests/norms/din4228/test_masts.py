"""Every expected value is worked out here from the norm's formulas."""

import math

import pytest
from pytest import approx

from ifccheck.mechanics.ring_section import Concrete, RingSection, Steel
from samples.masts_and_tests import ANTENNA_MAST, LIGHTING_MAST, LINE_MAST
from tests.stated import asked, finding_on, numbers

# A plain tube, 20 m by 500 mm with an 80 mm wall, in zone II.
TUBE = LIGHTING_MAST | {
    "Height": "20 m",
    "TopDiameter": "500 mm",
    "BaseDiameter": "500 mm",
    "TopWallThickness": "80 mm",
    "BaseWallThickness": "80 mm",
    "BarCounts": 12,
    "BarDiameter": "16 mm",
    "SpiralDiameter": "5 mm",
}
AREA, INERTIA = math.pi * (0.25**2 - 0.17**2), math.pi * (0.25**4 - 0.17**4) / 4
WEIGHT = AREA * 2500 * 9.81
PERIOD = 20**2 / (600 * 0.42)
C_F = 0.75 * (0.65 + 0.0035 * 40)
TENDONS = {key: value for key, value in ANTENNA_MAST.items() if key.startswith(("Tendon", "Anchorage"))} | {
    "Prestressed": True
}
PRESTRESSED = TUBE | TENDONS | {"BarCounts": None, "TendonCount": 12}
ANTENNA = {
    "AttachmentHeights": "20 m",
    "AttachmentAreas": "2 m2",
    "AttachmentForceCoefficients": 1.5,
    "AttachmentWeights": "0 kN",
}
LINES = {key: value for key, value in LINE_MAST.items() if "Conductor" in key} | {
    "FreeStanding": False,
    "ShaftWindLoad": "0.25 kN/m",
    "ConductorHeights": "10 m",
}


def gust(period=PERIOD, damping=0.1):
    return 1 + (0.042 * period - 0.0019 * period**2) * damping**-0.63


def wind_moment(damping=0.1):
    return gust(damping=damping) * C_F * 0.5 * (1050 * 20**2 / 2 + 3 * 20**3 / 3)


@pytest.fixture
def mast(tmp_path):
    return lambda check, base=TUBE, **changes: finding_on(tmp_path, f"din4228/{check}", "DIN4228_Mast", base | changes)


def test_wind_on_the_tube(mast):
    found = numbers(mast("wind"))
    expected = {
        "T": PERIOD,
        "Phi_B": gust(),
        "c_f": C_F,
        "M_W": wind_moment(),
        "Sc": 2 * AREA * 2500 * 0.1 / 1.25 / 0.25,
    }
    assert {name: found[name] for name in expected} == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "name", "expected"),
    [
        ({"WindZone": "IV"}, "q_top", 1760),
        ({"WindZone": 3}, "q_0", 1300),
        ({"WindZone": 1, "Altitude": "600 m"}, "q_0", 800),
        ({"WindZone": 1, "Altitude": "1200 m"}, "q_0", 1500),
        ({"HillHeight": "40 m", "HillSlope": 0.4}, "q_top", 1110 + 150),
        ({"HillHeight": "30 m"}, "q_top", 1110),
        ({"HillHeight": "40 m", "HillSlope": 0.3, "ExtraPressure": "0.1 kN/m2"}, "q_top", 1210),
        ({"ConstantPressure": True}, "q_top", 0.75 * 1.2 * 1050),
        ({"ConstantPressure": True, "Height": "60 m", "Period": "5 s"}, "q_top", 1230),
        ({"Height": "60 m", "Period": "5 s"}, "Phi_B", 0.99 * gust(5)),
        ({"Height": "60 m", "Period": "5 s"}, "c_f", 0.75),
        *(
            ({"Corners": n}, "c_f", 0.79 * c)
            for n, c in ((5, 1.65), (6, 1.55), (8, 1.4), (10, 1.4), (12, 1.1), (16, 1))
        ),
        ({"Corners": 4, "ForceCoefficient": 2.0}, "c_f", 0.79 * 2),
        ({"Prestressed": True}, "Phi_B", gust(damping=0.05)),
        ({"FreeStanding": False}, "Phi_B", 1),
        (ANTENNA, "M_W", wind_moment() + gust() * 3 * 1110 * 20),
        (ANTENNA | {"AttachmentHeights": "22 m"}, "M_W", wind_moment() + gust() * 3 * 1116 * 22),
        # A ladder over the whole height raises the shaft's c_f0 to 1.1.
        (
            ANTENNA | {"AttachmentHeights": "10 m", "AttachmentLengths": "20 m"},
            "W",
            gust() * 1080 * (0.79 * 1.1 * 10 + 3),
        ),
        (
            {"IceThickness": "50 mm", "IceDensity": 700.0, "Period": "2 s"},
            "W_ice",
            0.75 * gust(2) * C_F * 0.6 * 20 * 1080,
        ),
    ],
)
def test_wind_values(mast, changes, name, expected):
    assert numbers(mast("wind", **changes))[name] == approx(expected, rel=2e-3)


def test_a_head_mass_lengthens_the_period(mast):
    """T = 2π·√((M + 0.2357·m·h)·h³/3EI)."""
    expected = 2 * math.pi * math.sqrt((2e4 + 0.2357 * WEIGHT * 20) / 9.81 * 20**3 / (3 * 39e9 * INERTIA))
    assert numbers(mast("wind", **ANTENNA | {"AttachmentWeights": "20 kN"}))["T"] == approx(expected, rel=0.01)


def test_second_order_of_an_uncracked_tube(mast):
    """ΔM ≈ γ·g·h·(tilt·h/2 + 0.4·f) with f = M·h²/4EI, amplified by 1/(1 − G/G_cr)."""
    finding = mast("bending", PRESTRESSED, WindZone=1, Height="12 m", Period="1 s", TendonCount=8)
    found = numbers(finding)
    first = 1.5 * gust(1, 0.05) * 0.75 * (0.65 + 0.0035 * 24) * 0.5 * (800 * 72 + 12**3)
    assert found["M_I"] == approx(first, rel=1e-3)
    stiffness, weight = 1.1 * 39e9 / 1.2 * INERTIA, found["N_Ed"]
    added = weight * (0.005 * 6 + 0.4 * first * 144 / (4 * stiffness)) / (1 - weight * 144 / (7.837 * stiffness))
    assert found["dM_foot"] == approx(added / first, rel=0.05)
    assert found["dM_foot"] < 0.05 and found["M_Ed"] == found["M_I"]


@pytest.mark.parametrize(("spun", "gamma_c"), [(True, 1.4), (False, 1.5)])
def test_bending_takes_the_factors_of_table_1(mast, spun, gamma_c):
    found = numbers(mast("bending", Spun=spun))
    assert found["M_I"] == approx(1.5 * wind_moment(), rel=1e-3)
    assert found["dM_foot"] > 0.05 and found["M_Ed"] == approx(found["M_I"] * (1 + found["dM_foot"]))
    assert any(found["N_Ed"] == approx(gamma * WEIGHT * 20) for gamma in (1.0, 1.35))
    bars = Steel(12, math.pi * 0.008**2, 0.25 - 0.025 - 0.008, 210e9, 500e6 / 1.25)
    section = RingSection(0.25, 0.17, Concrete(0.7 * 55e6 / gamma_c, 0.002, 0.0035), (bars,), 0.005)
    assert found["M_Rd"] == approx(section.resistance(found["N_Ed"]))


def test_the_weak_section_is_found_where_bars_end(mast):
    finding = mast("bending", BarCounts=[4, 12], BarTopHeights="20; 3 m")
    assert (finding.status, numbers(finding)["z"]) == ("fail", approx(3))


def test_a_heavy_head_fails_only_by_second_order(mast):
    heavy = ANTENNA | {"AttachmentAreas": "0 m2", "AttachmentWeights": "300 kN", "Period": "2 s"}
    finding = mast("bending", **heavy)
    assert finding.status == "fail" and numbers(finding)["M_I"] < numbers(finding)["M_Rd"]
    unknown = mast("bending", **heavy, ConcreteModulus=None)
    assert (unknown.status, asked(unknown)) == ("incomplete", {"ConcreteModulus"})


def test_unknown_terrain_blocks_only_where_a_hill_would_decide(mast):
    level = numbers(mast("decompression", PRESTRESSED, TendonCount=5))
    assert level["sigma_edge"] < 0
    assert asked(mast("decompression", PRESTRESSED, TendonCount=5, HillHeight=None)) == {"HillHeight"}
    assert mast("decompression", PRESTRESSED, HillHeight=None).status == "pass"


def test_line_mast_load_cases(mast):
    assert numbers(mast("bending", **LINES))["M_I"] == approx(1.5 * (12e3 * 10 + 250 * 200))
    found = numbers(mast("exceptional-load", **LINES))
    bars = Steel(12, math.pi * 0.008**2, 0.217, 210e9, 500e6 / 1.1)
    section = RingSection(0.25, 0.17, Concrete(0.7 * 55e6 / 1.25, 0.002, 0.0035), (bars,), 0.005)
    assert (found["M_Ed"], found["M_Rd"]) == approx((1.1 * 16e3 * 10, section.resistance(WEIGHT * 20 + 6e3)))


def test_the_shear_at_the_foot_is_reported(mast):
    assert numbers(mast("bending", **LINES))["V_Ed"] == approx(1.5 * (12e3 + 250 * 20))


def test_the_wind_check_claims_no_utilisation_of_the_mast(mast):
    finding = mast("wind")
    assert (finding.status, finding.utilisation) == ("pass", None)


def test_transport(mast):
    """An overhang of 8 m under weight and wind."""
    line_load = math.hypot(1.1 * 1.3 * WEIGHT, C_F * 0.5 * 1050)
    found = numbers(mast("transport", LiftingPoints="4; 13.7 m", LiftingFactor=1.3))
    assert (found["z"], found["M_Ed"]) == approx((12, line_load * 32))


def test_torsion(mast):
    found = numbers(mast("torsion", TorsionMoment="10 kNm", ExceptionalTorsionMoment="20 kNm"))
    core, modulus = math.pi * 0.217**2, math.pi * (500**4 - 340**4) / (16 * 500)
    assert (found["M_T"], found["M_T_exceptional"]) == approx((15e3, 22e3))
    assert found["M_T_Rd_exceptional"] == approx(0.3 * 55 ** (2 / 3) * modulus / 1e3)
    assert found["M_T_Rd_concrete"] == approx(0.35 * 55e6 * core * (0.434 / 6) / 1.4)
    assert found["M_T_Rd_spiral"] == approx(2 * 500e6 * core * math.pi * 0.0025**2 / (0.05 * 1.25))
    vibrated = numbers(mast("torsion", ExceptionalTorsionMoment="20 kNm", Spun=False))
    assert vibrated["M_T_Rd_exceptional"] == approx(0.2 * 55 ** (2 / 3) * modulus / 1e3)


def test_torsion_gets_only_the_bars_that_bending_leaves(mast):
    spare = 1 - mast("bending").utilisation
    found = numbers(mast("torsion", TorsionMoment="10 kNm"))
    assert found["M_T_Rd_bars"] == approx(500e6 * spare * 12 * math.pi * 0.008**2 * 0.217 / 1.25)


def test_decompression(mast):
    found = numbers(mast("decompression", PRESTRESSED))
    pressure = (12 * 93e-6 * 850e6 + WEIGHT * 20) / AREA
    assert found["sigma_edge"] == approx(0.4 * wind_moment(0.05) * 0.25 / INERTIA - pressure, rel=2e-3)
    pulled = mast("decompression", PRESTRESSED, **LINES, PermanentConductorForces="11 kN")
    assert (pulled.status, numbers(pulled)["M"]) == ("fail", approx(110e3))


def test_spun_strength(mast):
    found = numbers(mast("spun-strength", ANTENNA_MAST))
    assert (found["beta_M"], found["phi"]) == approx((1.33 * 3650e3 / 0.0725, 1.33 * 3650e3 / 0.0725 / 60e6))


JOINT = {"JointHeights": "10 m", "JointsApproved": True}
FATIGUE = {"JointOpeningMoments": "1 kNm", "JointFatigueStrength": "60 MPa"}
SPUN = {key: ANTENNA_MAST[key] for key in ("CubeStrengths", "SpunFailureLoads", "SpunSectionAreas")}
WIRE = {"SpiralSteel": "kaltverformter Draht", "SpiralDiameter": "3 mm"}
UNREINFORCED = PRESTRESSED | {"AnchorageReinforced": False}
SMALL = {"Height": "18.3 m", "RatedTopLoad": "20 kN"}


@pytest.mark.parametrize(
    ("check", "changes", "status"),
    [
        ("wind", {"Period": "10.5 s"}, "out_of_scope"),
        ("wind", {"Damping": 0.01}, "incomplete"),
        ("wind", {"Damping": 0.01, "VortexSheddingVerified": True}, "pass"),
        ("wind", {"Damping": 0.01, "VortexSheddingVerified": False}, "fail"),
        ("wind", {"Corners": 4}, "incomplete"),
        ("wind", {"BaseWallThickness": "300 mm"}, "incomplete"),
        ("wind", ANTENNA | {"AttachmentAreas": "1; 2 m2"}, "incomplete"),
        ("wind", ANTENNA | {"AttachmentHeights": "40 m"}, "incomplete"),
        ("wind", {"WindZone": 5}, "incomplete"),
        ("bending", {"Corners": 8}, "fail"),
        ("bending", {"Corners": 8, "BarCounts": 24}, "pass"),
        ("bending", {"BarCounts": 0}, "fail"),
        ("bending", {"Guyed": True}, "out_of_scope"),
        ("bending", {"FreeStanding": False}, "incomplete"),
        ("bending", {"Cover": "70 mm"}, "incomplete"),
        ("bending", {"FoundationStiffness": "0.5 MNm/rad", "Period": "2 s"}, "fail"),
        ("bending", PRESTRESSED | {"TendonStress": "1600 MPa"}, "incomplete"),
        ("exceptional-load", {}, None),
        ("exceptional-load", LINES | {"ExceptionalConductorForces": "30 kN"}, "fail"),
        ("transport", {"LiftingPoints": "0.5 m"}, "fail"),
        ("transport", {"LiftingPoints": "5; 30 m"}, "incomplete"),
        ("torsion", {}, None),
        ("torsion", LINES, "incomplete"),
        ("torsion", {"TorsionMoment": "35 kNm"}, "fail"),
        ("torsion", {"ExceptionalTorsionMoment": "80 kNm"}, "fail"),
        ("decompression", {}, None),
        ("crack-width", {"CrackWidth": "0.25 mm"}, "fail"),
        ("joints", {}, None),
        ("joints", JOINT, "incomplete"),
        ("joints", JOINT | {"JointOpeningMoments": "7 kNm"}, "pass"),
        ("joints", JOINT | {"JointOpeningMoments": "6 kNm"}, "incomplete"),
        ("joints", JOINT | FATIGUE | {"JointStressRange": "50 MPa"}, "pass"),
        ("joints", JOINT | FATIGUE | {"JointStressRange": "70 MPa"}, "fail"),
        ("materials", {"ConcreteClass": "B 35"}, "fail"),
        ("materials", {"ConcreteClass": "B 65"}, "fail"),
        ("materials", TENDONS | {"ConcreteClass": "B 65"}, "pass"),
        ("materials", TENDONS | {"ConcreteClass": "B 65", "Spun": False}, "fail"),
        ("materials", TENDONS | {"ConcreteClass": "B 35"}, "out_of_scope"),
        ("materials", TENDONS | {"TendonsApproved": False}, "fail"),
        ("materials", {"Corners": 8}, "fail"),
        ("materials", {"SpiralSteel": "BSt 500 WR"}, "fail"),
        ("materials", WIRE, "fail"),
        ("materials", WIRE | {"Height": "10 m", "TopDiameter": "200 mm", "BaseDiameter": "250 mm"}, "pass"),
        ("spun-strength", {}, None),
        ("spun-strength", SPUN | {"SpunFailureLoads": "2900; 2950 kN"}, "fail"),
        ("spun-strength", SPUN | {"SpunFailureLoads": "2900; 3700 kN"}, "incomplete"),
        ("spun-strength", SPUN | {"CubeStrengths": "58; 60 MPa"}, "fail"),
        ("spun-strength", SPUN | {"ProductionCubeStrength": "49 MPa"}, "fail"),
        ("spun-strength", SPUN | {"ProductionCubeStrength": "50 MPa"}, "pass"),
        ("detailing", {"Cover": "15 mm", "SpiralPitch": "60 mm"}, "pass"),
        ("detailing", {"Cover": "14 mm"}, "fail"),
        ("detailing", {"SpiralPitch": "61 mm"}, "fail"),
        ("detailing", {"SpiralDiameter": "3 mm", "SpiralPitch": "35 mm"}, "fail"),
        ("detailing", {"SpiralDiameter": "6 mm", "SpiralPitch": "80 mm"}, "out_of_scope"),
        # 2·217·sin(π/n) − 16 is 16.4 mm for 42 bars and 15.7 mm for 43.
        ("detailing", {"BarCounts": 42}, "pass"),
        ("detailing", {"BarCounts": 43}, "fail"),
        ("detailing", {"BarCounts": 42, "AggregateSize": "32 mm"}, "fail"),
        ("detailing", TENDONS | {"BarCounts": 24}, "fail"),
        ("detailing", {"Spun": False}, "incomplete"),
        ("detailing", {"Spun": False, "RequiredCover": "25 mm"}, "fail"),
        ("detailing", PRESTRESSED | {"TendonCover": "19 mm"}, "fail"),
        ("detailing", PRESTRESSED | {"TopTendonCover": "15 mm", "LightingMast": True}, "pass"),
        ("detailing", PRESTRESSED | {"TopTendonCover": "15 mm", "LightingMast": False}, "fail"),
        ("embedment", SMALL, "pass"),
        ("embedment", SMALL | {"EmbedmentDepth": "1.6 m"}, "incomplete"),
        ("embedment", SMALL | {"RatedTopLoad": "21 kN"}, "incomplete"),
        ("embedment", SMALL | {"RatedTopLoad": None}, "incomplete"),
        ("embedment", SMALL | LINES | {"ConductorForces": "36 kN"}, "pass"),
        # 37 kN at 10 m are 20.2 kN at the top.
        ("embedment", SMALL | LINES | {"ConductorForces": "37 kN"}, "incomplete"),
        ("detailing", UNREINFORCED | {"RequiredTendonCover": "30 mm"}, "pass"),
        ("detailing", UNREINFORCED | {"RequiredTendonCover": "35 mm"}, "fail"),
        ("detailing", UNREINFORCED | {"RequiredTendonCover": "30 mm", "TopTendonCover": "25 mm"}, "fail"),
        ("detailing", PRESTRESSED | {"RequiredTendonCover": "35 mm"}, "pass"),
        ("detailing", PRESTRESSED | {"AnchorageReinforced": None}, "incomplete"),
        ("detailing", PRESTRESSED | {"AnchorageReinforced": None, "RequiredTendonCover": "35 mm"}, "incomplete"),
        ("materials", {"SpiralSteel": "DIN488", "SpiralDiameter": "3 mm"}, "fail"),
        ("bending", PRESTRESSED | {"TendonArea": "1116 mm²"}, "incomplete"),
        ("decompression", PRESTRESSED | {"TendonArea": "1116 mm²"}, "incomplete"),
        ("decompression", PRESTRESSED | {"TendonStress": "1600 MPa"}, "incomplete"),
        ("decompression", PRESTRESSED | {"Openings": True}, "incomplete"),
        ("torsion", {"TorsionMoment": "1 kNm", "Openings": True}, "incomplete"),
        ("transport", {"LiftingPoints": "4; 17 m", "Openings": True}, "incomplete"),
        ("exceptional-load", LINES | {"Openings": True, "ExceptionalConductorForces": "5 kN"}, "incomplete"),
        ("bending", LIGHTING_MAST | {"Openings": True, "OpeningsVerified": True}, "pass"),
        ("bending", LIGHTING_MAST | {"Openings": None, "OpeningsVerified": False}, "fail"),
        ("embedment", {}, "incomplete"),
        ("embedment", {"FixityVerified": False}, "fail"),
    ],
)
def test_verdicts(mast, check, changes, status):
    finding = mast(check, **changes)
    assert (finding and finding.status) == status, finding and finding.message
