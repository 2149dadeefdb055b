"""The expected proofs are read from the clauses that the findings cite."""

import pytest

from ifccheck.norms.din4119.inputs import Tank
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.roof_inputs import FixedRoof
from ifccheck.norms.din6625_2 import inputs as din6625
from ifccheck.norms.dvs2205_2 import inputs as dvs2205
from samples.tank_farm import FLOATING, ON_COLUMNS, RIBBED, SLENDER, SLOPED, STIFFENED_BOX, changed, proven
from tests.norms.tanks.cases import missing, verdict

ALWAYS = {"Foundation", "Erection", "Equipment"}
OF_RIBBED = ALWAYS | {"SkinSeams", "Connections", "Bracing"}


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (RIBBED, OF_RIBBED),
        (changed(RIBBED, Tank, joints="RIVETED"), OF_RIBBED | {"RivetedSeams"}),
        (changed(RIBBED, FixedRoof, bonded=True), OF_RIBBED | {"RibThrust"}),
        (SLENDER, ALWAYS | {"Openings", "Valves", "WeakestPart", "SkinSeams"}),
        (ON_COLUMNS, ALWAYS | {"Openings", "WeakestPart", "Connections", "Framing", "ColumnTilt", "ConeSkin"}),
        (
            FLOATING,
            ALWAYS
            | {"Openings", "Drainage", "RimSeal", "StressesAfloat", "StressesSetDown", "FootSeams", "MembraneSeams"},
        ),
    ],
)
def test_a_steel_tank_is_asked_for_the_proofs_that_its_design_needs(data, expected):
    finding = verdict("din4119/further-proofs", data)
    assert (finding.status, set(missing(finding))) == ("incomplete", expected)


@pytest.mark.parametrize(
    ("check", "data", "record", "name"),
    [
        ("din4119/bottom", changed(RIBBED, Tank, overpressure=2500.0), Proofs, "bottom_corner"),
        ("din4119/roof-framing", changed(RIBBED, FixedRoof, rib_lateral_length=4.0), Proofs, "lateral_buckling"),
        ("din4119/roof-snap-through", changed(SLENDER, FixedRoof, shape="CONE"), Proofs, "snap_through"),
        ("din6625-2/site", changed(STIFFENED_BOX, din6625.Tank, flood_area=True), din6625.Proofs, "flooding"),
        (
            "dvs2205-2/cylinder",
            changed(SLOPED, dvs2205.Tank, short_term_overpressure=8e3),
            dvs2205.Proofs,
            "short_term",
        ),
    ],
)
def test_what_a_check_cannot_prove_is_asked_for_and_can_be_named(check, data, record, name):
    further, asked = check.split("/")[0] + "/further-proofs", record.specs(name)[0].name
    assert verdict(check, data).status == verdict(check, changed(data, record, **{name: "ja"})).status == "out_of_scope"
    assert asked in missing(verdict(further, data))
    named = verdict(check, proven(data, record, name))
    assert named.status == "pass" and any("Statik, Pos. 1" in criterion.text for criterion in named.criteria)
    assert asked not in missing(verdict(further, proven(data, record, name)))


def test_a_box_tank_indoors_needs_no_further_proof():
    assert verdict("din6625-2/further-proofs", STIFFENED_BOX) is None
