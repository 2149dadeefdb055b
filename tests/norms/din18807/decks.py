"""A sheet in an IFC file. Its profile is 100/275 at 0.88 mm, for which by hand:

t = 0.84 mm, s_w = 110.7 mm, φ = 64.6°, M_d = 6.44 kNm/m (test_section.py), V_d = 41.36 kN/m, and
R_dB = 0.15·0.84²·√(210000·320)·(1 − 0.1·√(4/0.84))·(0.5 + √(0.02·b/0.84))·(2.4 + (64.6/90)²)·2/275,
which is 24.38 kN/m for b = 60 mm and 31.50 kN/m for b = 120 mm.
"""

import math

from ifccheck.core.checks import REGISTER
from samples.builder import rectangle
from samples.hall import product
from tests.support import checked

PRODUCT = product(0.88, 100, 140, 40, 275)
SYSTEM = {
    "Use": "ROOF_DECK",
    "Spans": "4 m",
    "EndSupportWidth": "60 mm",
    "InnerSupportWidth": "120 mm",
    "EndOverhang": "40 mm",
    "PermanentLoad": "0.4 kN/m2",
    "VariableLoad": "0.6 kN/m2",
}
NO_SIZES = dict.fromkeys(("ProfileHeight", "TopFlangeWidth", "BottomFlangeWidth", "RibWidth", "InnerRadius"))


def describe(model, element, sets=None, **changes):
    """None takes a property away. `sets` are the other property sets, without their prefix."""
    given = {name: value for name, value in (PRODUCT | SYSTEM | changes).items() if value is not None}
    for name, values in ({"Sheeting": given} | (sets or {})).items():
        model.pset(element, f"DIN18807_{name}", values)
    return element


def slab(model, width=5.0, length=8.0, name="Deck", degrees=0.0):
    up = (0.0, -math.sin(math.radians(degrees)), math.cos(math.radians(degrees)))
    return model.element("IfcSlab", name, [model.prism(rectangle(width, length), 0.1)], (0, 0, 3), z=up)


def findings_in(model, folder, project=None):
    """Of a model with one subject, by the check's short name."""
    report = checked(model, folder, project, only=["din18807"])
    assert len(report.subjects) == 1
    assert [f.message for f in report.findings if f.message_key == "core.internal_fault"] == []
    for finding in report.findings:
        declared = {spec.key for spec in (*REGISTER[finding.check].needs, *REGISTER[finding.check].uses)}
        assert {name.rpartition("/")[2] for name in finding.inputs} <= declared, finding.check
    return {finding.check.removeprefix("din18807/"): finding for finding in report.findings}


def values(finding, *names):
    return tuple(finding.values[name].value for name in names)


def missing(finding):
    return [entry.name.partition(".")[2] for entry in finding.missing_inputs]


def broken(finding):
    return [(criterion.provided, criterion.required) for criterion in finding.criteria if not criterion.met]
