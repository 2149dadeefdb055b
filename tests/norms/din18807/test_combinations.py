"""Inputs that reach across checks. decks.py has the resistances; E·I is 420 kNm²/m with the maker's values."""

import math

import pytest
from pytest import approx

from tests.norms.din18807.decks import broken, missing, values
from tests.norms.din18807.test_bearing import MAKER


def line_load(size, place):
    return {"PointLoads": {"LineLoads": f"{size} kN/m", "LinePositions": f"{place} m", "ContactLength": "60 mm"}}


@pytest.mark.parametrize(("use", "load"), [("ROOF_DECK", 1000), ("FLOOR", 600)])
def test_line_loads_deflect_the_sheet(deck, use, load):
    finding = deck({"Resistance": MAKER} | line_load(2, 2), Use=use)["deflection"]
    assert values(finding, "f")[0] == approx((5 * load * 4**4 / 384 + 2000 * 4**3 / 48) / 420e3, rel=1e-3)
    assert finding.status == "fail"


def test_line_loads_join_the_normal_force(deck):
    finding = deck(line_load(1, 2), Use="FLOOR", Tension="100 kN/m")["normal-force"]
    assert finding.utilisation == approx(170 / (320 * 0.84 * 401.4 / 275) + (3400 + 1700) / 6443.5, rel=1e-3)


def test_line_loads_deepen_a_pond(deck):
    dry = (5 * 400 * 4**4 / 384 + 1000 * 4**3 / 48) / 420e3
    finding = deck({"Resistance": MAKER} | line_load(1, 2))["ponding"]
    assert values(finding, "f")[0] == approx(dry / (1 - 1e4 * 4**4 / (math.pi**4 * 420e3)), rel=0.005)


def test_line_loads_strain_a_lap(deck):
    lap = {"OverhangingEnd": "BELOW", "Length": "0.5 m"}
    finding = deck({"Lap": lap | {"FastenersPerWeb": 1}} | line_load(2, 2), Spans="4; 4 m")["lap"]
    # A force in the middle of one of two spans adds 3/32·F·l.
    assert values(finding, "K")[0] == approx((2000 + 750) / 0.5 / (2 * 100 / 110.71) * 0.275, rel=1e-3)


@pytest.mark.parametrize(("sets", "lever"), [({}, 1000 * 1.5), (line_load(3, 2.5), 3000 * 1.5 + 600 * 1.5**2 / 2)])
def test_a_load_at_the_free_end_lifts_the_rear_support(deck, sets, lever):
    found = deck({"Details": {"FastenerTension": "2 kN"}} | sets, Use="FLOOR", Spans="1 m", EndCantilever="1.5 m")
    assert values(found["connections"], "F_Z")[0] == approx((lever + 400 * 1.5**2 / 2 - 200) * 0.275)


def test_webs_cripple_sooner_at_a_free_end(deck):
    finding = deck(line_load(8, 4.2), EndCantilever="0.2 m")["point-loads"]
    assert approx((1.7 * 8000, 24380 / 2), rel=1e-3) in broken(finding)


def test_the_neighbour_of_a_narrow_rib_gets_the_larger_share(deck):
    load = {"Forces": "1 kN", "Positions": "2 m", "Spread": "BOTH_SIDES", "ContactLength": "60 mm"}
    sizes = {"ProfileHeight": "30 mm", "TopFlangeWidth": "20 mm", "BottomFlangeWidth": "20 mm", "RibWidth": "80 mm"}
    # Table 1: C_1 = 12 + 16 and C_2 = 44 − 8.
    assert values(deck({"PointLoads": load}, **sizes)["point-loads"], "C_1")[0] == approx(0.36)


FIELD = {"ShearForce": "20 kN", "Length": "10 m", "ContactForce": "1 kN/m"}


def test_contact_forces_reach_the_support_of_a_cantilever(deck):
    finding = deck({"Diaphragm": FIELD}, StartCantilever="1 m", EndCantilever="1 m", PatternLoading=False)
    assert values(finding["inner-support"], "R_B")[0] == approx(1.7 * (3000 + 1000))


def test_edge_beams_gather_the_shear_flow(deck):
    finding = deck({"Diaphragm": FIELD | {"Width": "15 m", "AllowedBeamForce": "25 kN"}})["diaphragm"]
    assert values(finding, "N_along", "N_across") == approx((20e3, 30e3))
    assert broken(finding) == [approx((30e3, 25e3))]
    assert "Width" in missing(deck({"Diaphragm": FIELD | {"AllowedBeamForce": "25 kN"}})["diaphragm"])


SMALL = {"Length": "100 mm", "Width": "100 mm", "Position": "0.2 m"}


def test_an_untrimmed_opening_bears_only_area_loads(deck):
    assert deck({"Opening": SMALL})["openings"].status == "pass"
    assert missing(deck({"Opening": SMALL, "Diaphragm": FIELD})["openings"]) == ["Trimmed"]
    assert missing(deck({"Opening": SMALL}, Compression="5 kN/m")["openings"]) == ["Trimmed"]


def test_an_opening_off_the_sheet(deck):
    assert deck({"Opening": SMALL | {"Position": "9 m"}})["openings"].status == "incomplete"


def test_the_factor_of_an_opening_raises_the_deflection(deck):
    finding = deck({"Resistance": MAKER, "Opening": SMALL | {"Position": "2 m", "LoadFactor": 1.8}})["openings"]
    assert broken(finding) == [approx((1.8 * 5 * 1000 * 4**4 / 384 / 420e3, 4 / 300), rel=1e-3)]


@pytest.mark.parametrize(
    ("details", "outcome"),
    [
        ({}, "FreeMovement"),
        ({"FreeMovement": True}, "pass"),
        ({"FreeMovement": False}, "RestraintForce"),
        # 0.012 mm/(m·K)·70 K·4 m = 3.36 mm, and half of that from the middle.
        ({"AllowedSlip": "3.4 mm"}, "pass"),
        ({"AllowedSlip": "3.3 mm"}, "ExpansionLength"),
        ({"AllowedSlip": "1.7 mm", "ExpansionLength": "2 m"}, "pass"),
        ({"AllowedSlip": "1.6 mm"}, "fail"),
        ({"RestraintForce": "1.5 kN", "FastenerShear": "1.4 kN"}, "fail"),
        ({"RestraintForce": "1.4 kN", "FastenerShear": "1.4 kN"}, "pass"),
    ],
)
def test_temperature(deck, details, outcome):
    finding = deck({"Details": details} if details else None, Use="ROOF_COVERING")["temperature"]
    assert (missing(finding) or [finding.status]) == [outcome]


def test_sheltered_sheets_have_no_temperature_finding(deck):
    assert "temperature" not in deck()
    assert "temperature" not in deck({"Exposure": {"Shell": "INNER"}}, Use="WALL")


@pytest.mark.parametrize(("heavy", "cover", "status"), [(False, 30, "pass"), (True, 30, "fail"), (True, 50, "pass")])
def test_heavy_partitions_need_a_topping(deck, heavy, cover, status):
    topping = {"Cover": f"{cover} mm", "Strength": "25 N/mm2", "Coated": False}
    found = deck({"Details": {"HeavyPartitions": heavy}, "Topping": topping}, Use="FLOOR_FILLED")
    assert found["partitions"].status == status


@pytest.mark.parametrize(
    ("wall", "pins", "status"),
    [(4, {}, "incomplete"), (4, {"DrivenPins": True}, "fail"), (4, {"DrivenPins": False}, "pass"), (6, {}, "pass")],
)
def test_only_pins_need_a_wall_of_6_mm(deck, wall, pins, status):
    details = {"SupportMaterial": "CONCRETE", "BearingPart": "STEEL_SECTION", "BearingPartThickness": f"{wall} mm"}
    assert deck({"Details": details | pins})["support-width"].status == status


def test_the_top_of_a_floor_over_a_humid_room_is_no_clear_cell(deck):
    exposure = {"OuterClass": "II", "InnerClass": "III", "HumidRoom": True}
    assert missing(deck({"Exposure": exposure}, Use="FLOOR")["corrosion"]) == ["RequiredOuterClass"]


def test_a_permanent_load_that_cannot_include_the_sheet(deck):
    own = 80e3 * 0.88e-3 * 401.4 / 275
    assert values(deck(PermanentLoad="0.03 kN/m2")["bending"], "M")[0] == approx(1.7 * (630 + own) * 2, rel=1e-3)
