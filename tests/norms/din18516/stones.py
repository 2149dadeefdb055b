"""Panels and anchors without a model. A value of None leaves an input out."""

from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.panel_inputs import PanelInputs
from ifccheck.norms.din18516.subjects import Anchor, Fixing, Hold, Panel, Slab
from tests.support import judged

# σ_Rd = 9/1.8 = 5 N/mm², F_Rk,0/γ_M = 1800/1.8 = 1000 N.
STONE = {
    "stone_kind": "NATURAL",
    "flexural_strength": 9e6,
    "breakout_load": 1800.0,
    "frost_strength_ratio": 0.9,
    "flexural_variation": 0.1,
    "breakout_variation": 0.1,
    "tests_older_than_two_years": False,
    "wind_pressure": 700.0,
    "wind_suction": 1000.0,
    "density": 2600.0,
}
ANCHOR = {
    "fixing": "PIN",
    "gap_width": 0.004,
    "pin_diameter": 0.005,
    "pin_hole_diameter": 0.008,
    "pin_embedment": 0.025,
    "pin_yield_strength": 355e6,
    "sleeve_length": 0.03,
    "corrosion_class": 3,
    "anchor_type": 3,
    "diameter": 0.01,
    "embedment_depth": 0.1,
    "hole_diameter": 0.028,
    "hole_depth": 0.105,
    "substrate": "C25/30",
    "substrate_thickness": 0.25,
    "edge_distance": 0.2,
    "spacing": 0.4,
    "mortar_strength": 20e6,
    "cantilever": 0.06,
    "yield_strength": 355e6,
}
# Of the default panel, 1.2 × 0.6 × 0.03 m.
WEIGHT = 1.2 * 0.6 * 0.03 * 2600 * 9.81
BEARING, RETAINING = 0, 2


def _given(record, values):
    return record.given(**{name: value for name, value in values.items() if value is not None})


def panel(width=1.2, height=0.6, thickness=0.03, tilt=90.0, points=None, fixing="PIN", **stone):
    points = points or [(x, y) for y in (0.2 * height, 0.8 * height) for x in (0.0, width)]
    roles = ["BEARING"] * 2 + ["RETAINING"] * (len(points) - 2)
    fixings = [Fixing(at, AnchorInputs.given(role=role, fixing=fixing)) for at, role in zip(points, roles, strict=True)]
    outline = ((0.0, 0.0), (width, 0.0), (width, height), (0.0, height))
    return Panel(Slab(_given(PanelInputs, STONE | stone), (outline,), thickness, tilt), tuple(fixings))


def anchor(index=RETAINING, held=None, **values):
    role = "RETAINING" if index >= RETAINING else "BEARING"
    return Anchor(_given(AnchorInputs, ANCHOR | {"role": role} | values), (Hold(held or panel(), index),))


def on_the_back(fixing, inset=0.1, **stone):
    return panel(points=[(x, y) for y in (inset, 0.6 - inset) for x in (inset, 1.2 - inset)], fixing=fixing, **stone)


def finding(check, subject):
    return judged(f"din18516/{check}", subject, subject.records)


def value(check, subject, name):
    return finding(check, subject).values[name].value


def broken(check, subject):
    return {criterion.label for criterion in finding(check, subject).criteria if not criterion.met}


def asked(check, subject):
    found = finding(check, subject)
    assert found.status == "incomplete", found.message
    return {entry.name.partition(".")[2] for entry in found.missing_inputs}
