"""The load-bearing checks, each from an IFC file. decks.py has the resistances; q = g + p = 1 kN/m²."""

import math

import pytest
from pytest import approx

import ifccheck
from tests.norms.din18807.decks import NO_SIZES, broken, missing, values


def test_single_span(deck):
    found = deck()
    assert values(found["bending"], "M", "M_d") == approx((1.7 * 1000 * 16 / 8, 6443.5), rel=1e-4)
    assert values(found["shear"], "V", "V_d") == approx((3400, 41360), rel=1e-3)
    assert values(found["end-support"], "R_A", "R_dA") == approx((3400, 24380 / 2), rel=1e-3)
    sag, inertia = values(found["deflection"], "f", "I_ef")
    assert sag == approx(5 * 1000 * 4**4 / (384 * 210e9 * inertia), rel=1e-3)
    assert found["bending"].norm == "DIN 18807-3:1987-06"
    assert [drawing.title.render("en") for drawing in found["bending"].drawings] == ["Effective section", "Moment line"]
    assert {found[name].status for name in ("bending", "shear", "end-support", "deflection", "profile")} == {"pass"}
    assert "inner-support" not in found


def test_the_remedies_pass_and_are_the_nearest_that_do(deck):
    heavy = {"Use": "ROOF_LINER", "VariableLoad": "2 kN/m2"}
    # 1.7·2.4·l²/8 ≤ 6.44 gives l ≤ 3.55 m.
    assert deck(**heavy)["bending"].fix.startswith("Use a gauge of 1 mm, or shorten the longest span to 3.55 m")
    assert deck(**heavy, NominalThickness="1 mm")["bending"].status == "pass"
    assert deck(**heavy, Spans="3.55 m")["bending"].status == "pass"
    assert deck(**heavy, Spans="3.6 m")["bending"].status == "fail"


def test_two_spans_elastically(deck):
    found = deck(Spans="4; 4 m")
    moment, reaction, limit = values(found["inner-support"], "M_B", "R_B", "M_dB")
    assert (moment, reaction) == approx((1.7 * 2000, 1.7 * 5000))
    assert limit == approx(values(deck(Position="Negativlage")["bending"], "M_d")[0])
    assert found["inner-support"].utilisation == approx(moment / limit + (reaction / 31500) ** 2, rel=1e-3)
    # With p on one span the end reaction is 0.375·g·l + 0.4375·p·l = 1.65 kN/m.
    assert values(found["bending"], "M")[0] == approx(1.7 * 1650**2 / 2000, rel=1e-3)
    assert values(deck(Spans="4; 4 m", PatternLoading=False)["bending"], "M")[0] == approx(1.7 * 1125, rel=1e-3)


def test_collapse_load_takes_over_where_the_support_is_too_weak_for_1_7(deck):
    found = deck(Spans="4; 4 m", VariableLoad="1.3 kN/m2")
    assert values(found["inner-support"], "gamma", "M_B") == approx((1.3, 1.3 * 3400))
    assert values(found["bending"], "M", "M_R") == approx((1.7 * 3400, 0))
    assert found["bending"].status == found["inner-support"].status == "pass"


MAKER = {
    "FieldMoment": "8 kNm/m",
    "Inertia": "200 cm4/m",
    "EndReaction": "10 kN/m",
    "SupportMoment": "9 kNm/m",
    "InteractionC": 12.0,
    "InteractionExponent": 2,
    "MaxSupportMoment": "8.5 kNm/m",
    "MaxInnerReaction": "25 kN/m",
}


def test_tested_values_with_a_residual_moment(deck):
    residual = {"ResidualMoment": "2 kNm/m", "ResidualMinSpan": "3 m", "ResidualMaxSpan": "5 m"}
    found = deck({"Resistance": MAKER | residual}, Spans="4; 4 m", VariableLoad="2.1 kN/m2", **NO_SIZES)
    # Part 2, 7.4.3: with M_R = 1 the collapse load is ½·(1 + 1/16 + √(1 + 1/8))·8·8/4² = 4.246 < 1.7·2.5 kN/m².
    assert values(found["bending"], "M_R") == approx((1000,))
    assert found["bending"].status == "fail"
    assert found["bending"].utilisation == approx(4.25 / 4.246, rel=3e-4)
    assert found["inner-support"].utilisation == approx((1.3 * 5 + (1.3 * 12.5 / 12) ** 2) / 9)
    assert "shear" not in found


def test_second_peak_at_the_end_support(deck):
    heavy = {"VariableLoad": "3.1 kN/m2"}
    assert deck({"Resistance": MAKER}, **heavy)["end-support"].utilisation == approx(1.7 * 7 / 10)
    peak = {"EndReactionUltimate": "14 kN/m"}
    assert deck({"Resistance": MAKER | peak}, **heavy)["end-support"].utilisation == approx(1.3 * 7 / 10)


def test_tested_values_do_not_hold_on_narrower_supports(deck):
    assert deck({"Resistance": MAKER | {"EndWidth": "90 mm"}})["end-support"].status == "incomplete"


@pytest.mark.parametrize(
    "change", [{"RibWidth": "400 mm"}, {"NominalThickness": "0.5 mm"}, {"InnerRadius": "30 mm"}, {"Form": "Kassette"}]
)
def test_outside_the_limits_only_tests_help(deck, change):
    found = deck(**change)
    assert found["bending"].status == found["profile"].status == "out_of_scope"
    assert deck({"Resistance": MAKER}, **change)["bending"].status == "pass"


def test_composite_action_is_out_of_scope(deck):
    assert {name: finding.status for name, finding in deck(Composite=True).items()} == {"bending": "out_of_scope"}


def test_cleats_replace_crippling_by_shear(deck):
    finding = deck(Spans="4; 4 m", WebsSupported=True)["inner-support"]
    shear = 1.4 / 5.145 * 320 * 100 * 0.84 * 2 / 275 * 1e3
    assert finding.criteria[1].provided == approx(3400 / values(finding, "M_dB")[0] + 1.7 * 2500 / shear, rel=1e-3)


@pytest.mark.parametrize(("overhang", "share"), [("50 mm", 0.5), ("51 mm", 0.6), ("170 mm", 1.0)])
def test_overhang(deck, overhang, share):
    assert values(deck(EndOverhang=overhang)["end-support"], "R_dA")[0] == approx(share * 24380, rel=1e-3)


@pytest.mark.parametrize(("load", "status"), [(5, "pass"), (16, "incomplete"), (29, "fail")])
def test_an_unknown_overhang_blocks_only_where_it_decides(deck, load, status):
    assert deck(EndOverhang=None, Spans="1 m", VariableLoad=f"{load} kN/m2")["end-support"].status == status


def test_uplift_and_its_fixings(deck):
    assert missing(deck()["uplift"]) == ["WindSuction"]
    found = deck({"Details": {"FastenerTension": "1.5 kN"}}, WindSuction="1.36 kN/m2", EdgeWindSuction="3.36 kN/m2")
    assert values(found["uplift"], "M")[0] == approx(1.7 * (1360 - 0.9 * 400) * 2)
    assert found["uplift"].status == "pass"
    assert broken(found["connections"]) == [approx((3000 * 2 * 0.275, 1500))]
    assert deck(WindSuction="6 kN/m2")["uplift"].status == "fail"


@pytest.mark.parametrize(
    ("use", "share", "load"),
    [
        ("ROOF_DECK", 300, 1000),
        ("ROOF_COVERING", 150, 1000),
        ("WALL", 150, 600),
        ("FLOOR", 500, 600),
        ("FLOOR_FILLED", 300, 600),
    ],
)
def test_deflection_limits(deck, use, share, load):
    (criterion,) = deck({"Resistance": MAKER}, Use=use)["deflection"].criteria
    assert (criterion.provided, criterion.required) == approx(
        (5 * load * 256 / (384 * 210e9 * 2e-6), 4 / share), rel=1e-3
    )


def test_short_floor_spans_have_no_deflection_limit(deck):
    assert "deflection" not in deck(Use="FLOOR", Spans="3 m")


def test_normal_force(deck):
    finding = deck(Use="FLOOR", Tension="100 kN/m")["normal-force"]
    assert finding.utilisation == approx(170 / (320 * 0.84 * (180 + 221.4) / 275) + 3400 / 6443.5, rel=1e-3)
    finding = deck(Use="FLOOR", Compression="30 kN/m")["normal-force"]
    # b_ef is 38.25 and 31.65 mm in the flanges, and 37.55 mm in each web.
    size, alpha, limit = values(finding, "A_ef", "alpha", "N_dD")
    assert size == approx(0.84 * (38.25 + 31.65 + 2 * 37.55) / 275e3, rel=1e-3)
    assert limit == approx((1.126 - 0.419 * alpha) * 320e6 * size)
    share = 51e3 / limit
    assert finding.utilisation == approx(share * (1 + 0.5 * min(1, alpha) * (1 - share)) + 3400 / 6443.5, rel=1e-3)
    assert finding.status == "fail"


def test_ponding(deck):
    # A pond magnifies the sag by 1/(1 − γ_w·l⁴/(π⁴·E·I)), and never comes to rest beyond l = 8 m.
    finding = deck({"Resistance": MAKER}, Spans="6 m")["ponding"]
    sag = 5 * 400 * 6**4 / (384 * 420e3)
    assert values(finding, "f")[0] == approx(sag / (1 - 1e4 * 6**4 / (math.pi**4 * 420e3)), rel=0.005)
    assert missing(deck({"Resistance": MAKER}, Spans="8.2 m")["ponding"]) == ["DrainsAtLowPoints"]
    for drains, status in ((False, "fail"), (True, "pass")):
        assert (
            deck({"Resistance": MAKER, "Details": {"DrainsAtLowPoints": drains}}, Spans="8.2 m")["ponding"].status
            == status
        )
    assert "ponding" not in deck(Pitch="2°")


@pytest.mark.parametrize(("spread", "share"), [("NONE", 1), ("BOTH_SIDES", 0.67), ("ONE_SIDE", 0.8125)])
def test_point_load_on_a_rib(deck, spread, share):
    load = {"Forces": "1 kN", "Positions": "2 m", "Spread": spread, "ContactLength": "60 mm"}
    finding = deck({"PointLoads": load})["point-loads"]
    moment = 3400 + 1.7 * share * 1000 / 0.275
    assert values(finding, "M")[0] == approx(moment)
    assert finding.utilisation == approx(moment / 6443.5 + (1700 / 0.275 / 24380) ** 2, rel=1e-3)


@pytest.mark.parametrize(("coated", "width"), [(False, 0.2 + 2), (True, 0.275)])
def test_point_load_on_concrete(deck, coated, width):
    load = {
        "Forces": "2 kN",
        "Positions": "2 m",
        "Spread": "CONCRETE",
        "ContactWidth": "100 mm",
        "ContactLength": "100 mm",
    }
    topping = {"Cover": "50 mm", "Strength": "25 N/mm2", "Coated": coated, "BarArea": "0.3 cm2/m"}
    finding = deck({"PointLoads": load, "Topping": topping}, Use="FLOOR_FILLED")["point-loads"]
    assert values(finding, "M")[0] == approx(3400 + 1.7 * 2000 / width)


def test_line_load_off_the_sheet(deck):
    assert "outside" in deck({"PointLoads": {"LineLoads": "1 kN/m", "LinePositions": "5 m"}})["point-loads"].message


def test_cantilever(deck):
    details = {"CantileverSpreader": True, "SecuredAgainstTipping": True}
    found = deck({"Details": details}, EndCantilever="1.5 m")
    assert values(found["inner-support"], "M_B")[0] == approx(1.7 * 1000 * 1.5**2 / 2)
    assert values(found["cantilever"], "M_B")[0] == approx(1.7 * (400 * 1.5**2 / 2 + 1000 * 1.5))
    assert found["cantilever"].status == "pass"
    assert (
        deck({"Details": details | {"CantileverSpreader": False}}, EndCantilever="1.5 m")["cantilever"].status == "fail"
    )


@pytest.mark.parametrize(("end", "shear"), [("unten", 0), ("oben", 2500)])
def test_moment_stiff_lap(deck, end, shear):
    lap = {"OverhangingEnd": end, "Length": "0.5 m", "FastenersPerWeb": 3, "FastenerRows": 1, "FastenerShear": "0.4 kN"}
    lap |= {"HoleDiameter": "6 mm", "EndDistance": "25 mm", "SideDistance": "30 mm", "HoleSpacing": "50 mm"}
    finding = deck({"Lap": lap}, Spans="4; 4 m", WindSuction="0 kN/m2")["lap"]
    force = (2000 / 0.5 + shear) / (2 * 100 / 110.71) * 0.275
    assert finding.utilisation == approx(force / 800, rel=1e-3)
    assert finding.status == ("fail" if shear else "pass")


def test_diaphragm(deck):
    field = {
        "ShearForce": "20 kN",
        "Length": "10 m",
        "AllowedT1": "3 kN/m",
        "AllowedT2": "1.6 kN/m",
        "AllowedT3": "4 kN/m",
    }
    field |= {"ContactForce": "1 kN/m", "SideLapShear": "1.2 kN", "EdgeShear": "1.5 kN", "Framed": True, "Marked": True}
    details = {"SideLapSpacing": "500 mm", "EdgeSpacing": "500 mm", "FastenerShear": "2 kN", "FastenerTension": "2 kN"}

    def found(**changes):
        return deck({"Diaphragm": field | changes, "Details": details}, WindSuction="0 kN/m2")

    assert missing(found()["diaphragm"]) == ["BitumenBonded"]
    assert broken(found(BitumenBonded=True)["diaphragm"]) == [approx((2000, 1600))]
    plain = found(BitumenBonded=False)
    assert plain["diaphragm"].status == "pass"
    assert values(plain["diaphragm"], "gamma_S", "F_Q", "F_Z") == approx((2 / 3000, 550, 275))
    assert values(plain["end-support"], "R_A")[0] == approx(1.7 * 3000)
    washer = {"WasherThickness": "2 mm", "WasherLength": "40 mm", "WasherWidth": "38 mm"}
    entering = {"RibLoad": "12 kN", "RibLoadLength": "200 mm", "AllowedRibLoad": "12.7 kN/mm"}
    faults = broken(found(BitumenBonded=False, **washer, **entering)["diaphragm"])
    assert faults == [approx((12e3, 12.7e3 * 0.84)), approx((0.002, 2.7 * 0.00088))]


def test_stiffeners_from_properties(deck):
    groove = {"TopStiffenerCount": 1, "TopStiffenerWidth": "24 mm", "TopStiffenerDepth": "5 mm"}
    step = {"WebStiffenerLevels": "25; 70 mm", "WebStiffenerHeights": "4; 4 mm", "WebStiffenerOffsets": "8; 8 mm"}
    found = deck(**groove, **step, Compression="5 kN/m", WindSuction="1 kN/m2")
    assert values(found["bending"], "M_d")[0] > 7500
    assert found["normal-force"].status == found["uplift"].status == "pass"
    assert missing(deck(TopStiffenerCount=2)["bending"]) == ["TopStiffenerWidth", "TopStiffenerDepth"]
    assert "do not fit" in deck(**groove | {"TopStiffenerCount": 3, "TopStiffenerWidth": "50 mm"})["bending"].message


def test_a_layer_without_data_says_what_to_supply(shared):
    report = ifccheck.check(shared / "exports" / "revit16-e3d.ifc", only=["din18807"])
    assert {(finding.check, finding.status) for finding in report.findings} == {("din18807/bending", "incomplete")}
    # The use tells whether its loads follow from the site.
    assert {"NominalThickness", "Spans", "Use", "PermanentLoad"} <= set(missing(report.findings[0]))
