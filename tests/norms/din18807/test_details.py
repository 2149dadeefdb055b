"""The detailing rules, each from an IFC file, at the limits that the norm prints."""

import pytest
from pytest import approx

from ifccheck.norms.din18807.spreading import spread_widths
from samples.hall import FIXINGS
from tests.norms.din18807.decks import broken, missing, values


@pytest.mark.parametrize(
    ("use", "span", "gauge", "status"),
    [
        ("ROOF_DECK", "1.5 m", 0.63, "pass"),
        ("ROOF_DECK", "1.6 m", 0.63, "fail"),
        ("ROOF_DECK", None, 0.63, "incomplete"),
        ("ROOF_DECK", None, 0.75, "pass"),
        ("Dachdeckung", "1.6 m", 0.63, "pass"),
        ("FLOOR", "1 m", 0.75, "fail"),
        ("FORMWORK", "1 m", 0.75, "pass"),
        ("WALL", "1 m", 0.4, "fail"),
    ],
)
def test_least_gauge(deck, use, span, gauge, status):
    assert deck(Use=use, Spans=span, NominalThickness=f"{gauge} mm")["gauge"].status == status


def test_steel_grade(deck):
    assert broken(deck(YieldStrength="250 N/mm2")["profile"]) == [(250e6, 280e6)]


def test_walkable_span_grows_by_a_quarter_over_several_spans(deck):
    walkable = {"Resistance": {"WalkableSpan": "3.2 m"}}
    assert deck(walkable)["walkability"].status == "fail"
    assert deck(walkable, Spans="4; 4 m")["walkability"].utilisation == approx(1)


@pytest.mark.parametrize(
    ("details", "width", "overhang", "status"),
    [
        ({}, 100, 0, "pass"),
        ({}, 60, 40, "incomplete"),
        ({"SupportMaterial": "Stahl"}, 60, 20, "pass"),
        ({"SupportMaterial": "Stahl"}, 40, 20, "incomplete"),
        ({"SupportMaterial": "Stahl", "FixedAtOnce": False}, 40, 20, "fail"),
        ({"SupportMaterial": "Stahl", "FixedAtOnce": True}, 40, 20, "pass"),
        ({"SupportMaterial": "Holz", "FixedAtOnce": True}, 40, 60, "fail"),
        ({"SupportMaterial": "MASONRY", "BearingPart": "DOWELS"}, 90, 60, "fail"),
        ({"SupportMaterial": "CONCRETE", "BearingPart": "NONE"}, 120, 0, "fail"),
        ({"SupportMaterial": "CONCRETE", "BearingPart": "STEEL_FLAT", "BearingPartThickness": "6 mm"}, 120, 0, "fail"),
    ],
)
def test_support_width(deck, details, width, overhang, status):
    found = deck({"Details": details} if details else None, EndSupportWidth=f"{width} mm", EndOverhang=f"{overhang} mm")
    assert found["support-width"].status == status


@pytest.mark.parametrize(("part", "status"), [("DOWELS", "fail"), ("RING_BEAM", "pass")])
def test_a_concreted_floor_on_masonry_needs_a_ring_beam(deck, part, status):
    details = {"SupportMaterial": "MASONRY", "BearingPart": part}
    assert deck({"Details": details}, Use="FORMWORK", EndSupportWidth="100 mm")["support-width"].status == status


def test_a_butt_joint_needs_two_end_supports(deck):
    details = {"SupportMaterial": "TIMBER", "EndJoint": "BUTT", "FixedAtOnce": True}
    assert broken(deck({"Details": details}, Spans="4; 4 m", InnerSupportWidth="100 mm")["support-width"]) == [
        approx((0.05, 0.06))
    ]


@pytest.mark.parametrize(
    ("change", "faults"),
    [
        ({}, []),
        ({"SideLapSpacing": "700 mm"}, [(0.7, 0.666)]),
        ({"EdgeMember": "PLATE", "EdgePlateThickness": "0.75 mm"}, [(0.5, 0.333), (0.00075, 0.001)]),
        ({"RibsPerFixing": 3, "RibsPerEndFixing": 2}, [(2, 1), (3, 2)]),
        ({"FastenerDiameter": "16 mm"}, [(0.015, 0.024), (0.03, 0.032)]),
        ({"TimberDistance": "20 mm"}, [(0.02, 0.0275)]),
    ],
)
def test_fastener_spacings(deck, change, faults):
    finding = deck({"Details": FIXINGS | change}, Spans="4; 4 m")["fasteners"]
    assert broken(finding) == list(map(approx, faults))
    assert finding.status == ("fail" if faults else "pass")


@pytest.mark.parametrize(
    ("pitch", "lap", "status"),
    [(3, 300, "fail"), (4, 150, "fail"), (4, 200, "pass"), (20, 100, "fail"), (21, 100, "pass")],
)
def test_end_lap(deck, pitch, lap, status):
    assert (
        deck({"Details": {"EndLap": f"{lap} mm"}}, Use="ROOF_COVERING", Pitch=f"{pitch}°")["end-lap"].status == status
    )


def test_steep_roofs_and_glued_flanges(deck):
    assert "roof-details" not in deck(Pitch="30°")
    assert missing(deck(Pitch="31°")["roof-details"]) == ["SlopeRestraint"]
    assert broken(deck({"Details": {"TopFlangeSag": "4 mm"}})["roof-details"]) == [approx((0.004, 0.003))]


@pytest.mark.parametrize(
    ("diameter", "spacing", "status"), [(4, 80, "pass"), (5, 80, "fail"), (10, 200, "pass"), (11, 500, "fail")]
)
def test_holes(deck, diameter, spacing, status):
    assert (
        deck({"Details": {"HoleDiameter": f"{diameter} mm", "HoleSpacing": f"{spacing} mm"}})["holes"].status == status
    )


def test_openings(deck):
    def opening(size, position, **more):
        given = {"Length": f"{size} mm", "Width": f"{size} mm", "Position": f"{position} m"} | more
        return deck({"Opening": given}, Spans="4; 4 m")["openings"]

    cover = {"CoverThickness": "1.5 mm", "CoverSize": "600 mm", "CoveredWebs": 2, "CoverFastenerSpacing": "120 mm"}
    # The moment is zero at 0 and at 3 m.
    assert opening(125, 0.25).status == opening(125, 2.75).status == "pass"
    assert "LoadFactor" in missing(opening(125, 0.4))
    assert missing(opening(125, 3.5)) == missing(opening(400, 1)) == ["Trimmed"]
    assert opening(400, 1, Trimmed=True).status == "pass"
    covered = opening(300, 1, **cover, LoadFactor=1.2)
    assert (covered.status, values(covered, "M_B")[0]) == ("pass", approx(1.2 * 3400))
    assert opening(300, 1, **cover, LoadFactor=3.0).status == "fail"
    assert broken(opening(300, 1, **cover | {"CoverThickness": "1.25 mm"})) == [approx((0.00125, 0.00132))]


@pytest.mark.parametrize(
    ("use", "exposure", "outcome"),
    [
        ("ROOF_COVERING", {"OuterClass": "II", "InnerClass": "III", "Shell": "INSULATED"}, "fail"),
        (
            "ROOF_COVERING",
            {"OuterClass": "I", "InnerClass": "I", "Shell": "UNINSULATED", "MinorBuilding": True},
            "pass",
        ),
        ("ROOF_DECK", {"OuterClass": "III", "InnerClass": "II"}, "HumidRoom"),
        ("ROOF_DECK", {"OuterClass": "III", "InnerClass": "II", "HumidRoom": True}, "fail"),
        ("ROOF_DECK", {"OuterClass": "II", "InnerClass": "III"}, "RequiredOuterClass"),
        ("ROOF_DECK", {"OuterClass": "II", "InnerClass": "III", "RequiredOuterClass": "II"}, "pass"),
        ("WALL", {"OuterClass": "I", "InnerClass": "I", "Shell": "INNER", "HumidRoom": False}, "pass"),
        ("WALL_CLADDING", {"OuterClass": "III", "InnerClass": "II", "ZincCoating": "200 g/m2"}, "fail"),
    ],
)
def test_corrosion(deck, use, exposure, outcome):
    finding = deck({"Exposure": exposure}, Use=use)["corrosion"]
    assert (missing(finding) or [finding.status]) == [outcome]


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({}, "pass"),
        ({"RoomHumidity": "65 %"}, "fail"),
        ({"Overpressure": True}, "fail"),
        ({"ClosedCellInsulation": False}, "fail"),
        ({"Overpressure": True, "VapourProof": True}, "pass"),
    ],
)
def test_vapour_barrier(deck, change, status):
    mild = {"RoomTemperature": "20 °C", "RoomHumidity": "60 %", "ClosedCellInsulation": True, "Overpressure": False}
    assert deck({"Exposure": mild | {"VapourBarrier": False} | change})["vapour"].status == status


def test_ventilation(deck):
    channels = {"Ventilation": "Kanäle", "GapWidth": "20 mm", "VentOpenings": "50 cm2/m", "ChannelArea": "4 cm2"}
    channels |= {"VentilationArea": "150 cm2/m", "UnventilatedWidth": "200 mm"}
    assert broken(deck({"Exposure": channels}, Use="WALL")["ventilation"]) == [
        approx((0.015, 0.02)),
        approx((0.2, 0.18)),
    ]
    assert missing(deck(Use="WALL_CLADDING")["ventilation"]) == ["Ventilation"]
    inner = {"Shell": "INNER", "Overpressure": True, "SealedJoints": False}
    assert deck({"Exposure": inner}, Use="WALL")["ventilation"].status == "fail"


def test_tolerances(deck):
    measured = {"Thickness": "0.85; 0.83 mm", "ThicknessTolerance": "0.08 mm", "ProfileHeight": "99; 102 mm"}
    measured |= {
        "TopFlangeWidth": "144 mm",
        "BottomFlangeWidth": "43 mm",
        "CoverWidth": "845 mm",
        "NominalCoverWidth": "825 mm",
    }
    expected = [(0.00083, 0.00084), (0.845, 0.8415), (0.043, 0.042)]
    assert broken(deck({"Measured": measured})["tolerances"]) == list(map(approx, expected))


def test_table_2():
    assert spread_widths(1, 1, 4, 0.2) == approx((0.2 + 1.33 * 0.75, 0.2 + 0.45 * 1.75, 0.2 + 0.3))
    assert spread_widths(2, 2, 4, 0.2) == approx((0.2 + 0.8, 0.2 + 0.9 * 1.5, 0.2 + 0.6))
    assert spread_widths(None, 1, 1, 0.5) == approx((0.5, 0.5 + 1.33, 0.5))
