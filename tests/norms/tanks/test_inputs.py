import pytest

from ifccheck.core.checks import REGISTER
from ifccheck.mapping.profile import default_tables
from ifccheck.norms import declared_inputs
from samples.tank_farm import FLOATING, ON_COLUMNS, RIBBED, SLENDER, SLOPED, STIFFENED_BOX, changed
from tests.norms.tanks.cases import verdict


@pytest.mark.parametrize(
    ("norm", "data"),
    [
        ("din4119", RIBBED),
        ("din4119", FLOATING),
        ("din4119", SLENDER),
        ("din4119", ON_COLUMNS),
        ("din6625-2", STIFFENED_BOX),
        ("dvs2205-2", SLOPED),
    ],
)
def test_no_absent_or_extreme_input_stops_a_check(norm, data):
    checks = [check for check in REGISTER.values() if check.norm.id == norm]
    for record, given in data.items():
        for spec in record.specs(*given):
            extremes = [(x,) if spec.is_list else x for x in (spec.low, spec.high) if x is not None]
            for check in (check for check in checks if spec in check.needs + check.uses):
                for value in (None, *extremes):
                    finding = verdict(check.id, changed(data, record, **{spec.field: value}))
                    assert finding is None or finding.message_key != "core.nothing_tested"


def test_every_input_has_a_german_name_and_every_alias_an_input():
    (table,) = [table for table in default_tables() if table.file.stem == "tanks"]
    for pset, aliases in table.values["properties"].items():
        assert set(aliases) == set(declared_inputs()[pset])
    for pset, properties in table.values["values"].items():
        for name, choices in properties.items():
            assert set(choices) == set(declared_inputs()[pset][name].choices)
