"""Expected limits are Table 3, as listed in docs/norms/din4108-2.md."""

import pytest

from ifccheck.core.quantities import Span
from tests.norms.din4108_3.buildups import BOARD, CONCRETE, MASONRY, PLASTER, RENDER, exemptions_held, film, foam, ply
from tests.norms.iso6946.test_u_values import minimum


def leaf(resistance, density=1000.0):
    return ply("leaf", 0.2, 0.2 / resistance, 10, "MASONRY", density=density)


def asked(found):
    return [entry.name.split(".")[1] for entry in found.missing_inputs]


@pytest.mark.parametrize(
    ("least", "density", "options"),
    [
        (1.2, 500, {}),
        (1.75, 499, {}),
        (1.2, 1000, {"beyond": "GROUND"}),
        (1.2, 1000, {"part": "roof"}),
        (0.9, 1000, {"part": "ceiling", "beyond": "UNHEATED"}),
        (0.9, 1000, {"part": "floor", "beyond": "GROUND"}),
        (0.9, 1000, {"part": "floor", "beyond": "UNHEATED", "over_garage": False}),
        (1.75, 1000, {"part": "floor", "beyond": "UNHEATED", "over_garage": True}),
        (1.75, 1000, {"part": "floor"}),
        (0.55, 1000, {"site": {"minimum_resistance": 0.55}}),
        (2.5, 400, {"site": {"minimum_resistance": 2.5}}),
        (1.4, 400, {"site": {"minimum_resistance_light": 1.4}}),
    ],
)
def test_each_row_is_met_at_its_limit_and_not_below(least, density, options):
    assert [minimum(leaf(r, density), **options).status for r in (least, least - 0.01)] == ["pass", "fail"]


def test_what_decides_is_asked_for():
    assert asked(minimum(leaf(1.4, Span(300, 450, 800)))) == ["MassDensity"]
    assert minimum(leaf(1.8, Span(300, 450, 800))).status == "pass"
    assert asked(minimum(leaf(1.4), part="floor", beyond="UNHEATED")) == ["OverGarage"]
    assert asked(minimum(leaf(1.4), part="ceiling")) == ["RoomBelow"]
    assert asked(minimum(CONCRETE, ply("foam", 0.04, Span(0.03, 0.035, 0.04), 30, "INSULATION"))) == [
        "ThermalConductivity"
    ]


@pytest.mark.parametrize(
    ("thickness", "share", "status"), [(0.07, 0.1, "pass"), (0.06, 0.1, "fail"), (0.07, 0.5, "fail")]
)
def test_a_frame_needs_its_bay_and_its_mean(thickness, share, status):
    """With two boards, the bay has 1.85 or 1.6. Half of λ 0.13 leaves 0.07 / 0.085 + 0.1 = 0.92 and a little more."""
    studs = ply("studs", thickness, 0.04, 1, "INSULATION", frame_share=share, frame_conductivity=0.13)
    assert minimum(BOARD, studs, BOARD).status == status


def test_only_perimeter_insulation_surely_counts_outside_the_waterproofing():
    seal, ground = film("seal", 100, "WATERPROOFING"), {"beyond": "GROUND"}
    assert minimum(CONCRETE, seal, foam(0.1, 100, "PERIMETER"), **ground).status == "pass"
    assert asked(minimum(CONCRETE, seal, foam(0.1), **ground)) == ["OuterLayersCount"]
    assert minimum(CONCRETE, seal, foam(0.1), outer_layers_count=False, **ground).status == "fail"
    assert minimum(BOARD, seal, foam(0.1), CONCRETE, **ground).status == "pass"


def test_the_exemptions_rest_on_it():
    """The wall has R = 0.22 without its foam."""
    assert [exemptions_held(PLASTER, MASONRY, foam(size), RENDER) for size in (0.04, 0.038)] == [["5.3.2.1"], []]
