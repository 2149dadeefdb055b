"""The proofs that are made elsewhere, and stated inputs that no check may pass over."""

import pytest
from pytest import approx

from tests.norms.din18807.decks import missing, values

ALWAYS = {"Supports": "Statik, Pos. 4", "BuildingPhysics": "Gutachten 12"}
DRAINED = {"EmergencyOverflows": True}


def test_a_deck_passes_only_with_references(deck):
    assert missing(deck()["further-proofs"]) == ["Supports", "BuildingPhysics", "EmergencyOverflows"]
    finding = deck({"Proofs": ALWAYS, "Details": DRAINED})["further-proofs"]
    assert finding.status == "pass"
    assert "Statik, Pos. 4" in finding.criteria[0].text


@pytest.mark.parametrize(
    ("sets", "changes", "asked"),
    [
        ({}, {"Use": "WALL"}, "FixingShear"),
        ({}, {"Pitch": "10°"}, "FixingShear"),
        ({}, {"Use": "FLOOR"}, "HeavyPartitions"),
        ({"Details": DRAINED | {"RestraintForce": "1 kN"}}, {}, "Restraint"),
        ({"Details": DRAINED | {"BearingPart": "DOWELS"}}, {}, "Dowels"),
        ({"Details": DRAINED | {"BearingPart": "RING_BEAM"}}, {}, "RingBeam"),
        ({"PointLoads": {"Spread": "MEMBER"}}, {}, "LoadSpreader"),
        ({"Opening": {"Trimmed": True}}, {}, "Trimmers"),
        ({"Diaphragm": {"ShearForce": "20 kN"}}, {}, "EdgeBeams"),
        ({"Exposure": {"VapourProof": True}}, {}, "NoVapourBarrier"),
    ],
)
def test_what_a_sheet_needs_besides(deck, sets, changes, asked):
    assert missing(deck({"Proofs": ALWAYS, "Details": DRAINED} | sets, **changes)["further-proofs"]) == [asked]


@pytest.mark.parametrize(
    ("ribs", "suction", "outcome"),
    [
        (1, 2.06, "pass"),
        (2, 1.16, "pass"),
        (2, 2.06, "UpliftSupportMoment"),
        (None, 2.06, "RibsPerFixing"),
        (2, 5, "fail"),
    ],
)
def test_with_every_second_rib_fixed_half_the_support_moment_counts(deck, ribs, suction, outcome):
    # M_B = 1.3·(w − 0.36)·4²/8 is 2.1, 4.4 and 12 kNm/m, against 6.44 in full (ERRATA: do not pass above half).
    sets = {"Details": {"RibsPerFixing": ribs}} if ribs else None
    finding = deck(sets, Spans="4; 4 m", WindSuction=f"{suction} kN/m2")["uplift"]
    assert (missing(finding) or [finding.status]) == [outcome]


def test_a_single_span_does_not_drop_its_ribs_per_fixing(deck):
    # The pull is (1.36 − 0.36)·2·0.275 = 0.55 kN per rib.
    found = deck({"Details": {"RibsPerFixing": 2, "FastenerTension": "0.8 kN"}}, WindSuction="1.36 kN/m2")
    assert missing(found["connections"]) == ["RibsPerEndFixing"]


def test_pins_without_load_cannot_take_suction(deck):
    details = {"BearingPart": "UNLOADED_PINS", "FastenerTension": "2 kN"}
    assert deck({"Details": details}, WindSuction="1 kN/m2")["connections"].status == "fail"


def test_an_additional_load_counts_beside_a_stated_permanent_one(deck):
    assert values(deck(AdditionalLoad="0.5 kN/m2")["bending"], "M")[0] == approx(1.7 * 1500 * 2)


def test_a_property_that_is_none_of_ours_keeps_the_sheet_from_passing(deck):
    assert deck(Schneesack="2 kN/m2")["bending"].status == "incomplete"
