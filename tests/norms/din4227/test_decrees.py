import pytest
from pytest import approx

from samples.masts_and_tests import GIRDER
from tests.stated import finding_on, numbers

UNBONDED = {"Prestressing": "ohne Verbund"}


@pytest.fixture
def member(tmp_path):
    return lambda check, changes: finding_on(tmp_path, f"din4227/{check}", "DIN4227_Member", GIRDER | changes)


@pytest.mark.parametrize(
    ("forces", "expected"),
    [
        (("200", "100", "50"), 1.75 * 300 + 75),
        (("-200", "-100", "-50"), 1.75 * 300 + 75),
        (("200", "-100", "50"), 1.75 * 200 + 75),
        (("-20", "100", "50"), 1.75 * 80 + 75),
    ],
)
def test_design_shear(member, forces, expected):
    changes = {f"{name}Shear": f"{x} kN" for name, x in zip(("Permanent", "Live", "Prestress"), forces, strict=True)}
    assert numbers(member("shear", changes))["S_d"] == approx(expected * 1e3)


def test_the_part_is_cited(member):
    assert [member("shear", x).norm for x in ({}, UNBONDED)] == ["DIN 4227-2:1984-05", "DIN 4227-6:1982-05"]


SECTIONS = {"PermanentShear": "900; 200 kN", "LiveShear": "0; 100 kN", "PrestressShear": "-50; 50 kN"}


@pytest.mark.parametrize(
    ("check", "changes", "status"),
    [
        ("shear", {"ShearResistance": "600 kN"}, "pass"),
        ("shear", {"ShearResistance": "599 kN"}, "fail"),
        ("shear", {"ShearResistance": None}, "incomplete"),
        ("shear", {"PrestressShear": "-50 kN"}, None),
        ("shear", SECTIONS | {"ShearResistance": "850; 600 kN"}, "pass"),
        ("shear", SECTIONS | {"ShearResistance": "849; 600 kN"}, "fail"),  # 900 − 50 kN, without any factor
        ("further-proofs", {}, "incomplete"),
        ("shear", SECTIONS | {"ShearResistance": "9000; 500 kN"}, "fail"),
        ("stress-range", {"StressRange": "110 MN/m²"}, "pass"),
        ("stress-range", {"StressRange": "111 MN/m²", "Tendon": "SMOOTH"}, "fail"),
        ("stress-range", {"StressRange": "140 MN/m²", "Tendon": "RIBBED_SINGLE"}, "pass"),
        ("stress-range", {"StressRange": "141 MN/m²", "Tendon": "RIBBED_SINGLE"}, "fail"),
        ("stress-range", {"Tendon": "RIBBED_BUNDLE"}, "out_of_scope"),
        ("stress-range", {"Tendon": None}, "pass"),
        ("stress-range", {"StressRange": "120 MN/m²", "Tendon": None}, "incomplete"),
        ("stress-range", {"StressRange": "150 MN/m²", "Tendon": None}, "fail"),
        ("stress-range", {"StressRange": None}, "incomplete"),
        ("stress-range", {"PredominantlyStatic": True}, None),
        ("stress-range", UNBONDED, None),
        ("documents", {"ProductsApproved": False}, "fail"),
        ("documents", UNBONDED | {"RelaxationOnDrawings": False}, "fail"),
        ("documents", UNBONDED, "incomplete"),
        ("documents", UNBONDED | {"Tendon": "RIBBED_SINGLE"}, "pass"),
        ("documents", {"ProductsApproved": None}, None),
    ],
)
def test_verdicts(member, check, changes, status):
    finding = member(check, changes)
    assert (finding and finding.status) == status
