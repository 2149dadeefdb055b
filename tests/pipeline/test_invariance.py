"""The results depend on the building, not on how its file is written."""

import random
import re

import pytest

import ifccheck
from samples import house
from tests.support import checked


def essence(report):
    return sorted(
        (
            report.subject_of(finding).id,
            sorted(report.subject_of(finding).elements),
            finding.check,
            finding.status,
            finding.assumed,
            finding.message,
        )
        for finding in report.findings
    ), [(entry.reason, sorted(entry.elements)) for entry in report.skipped]


@pytest.fixture(scope="module")
def expected(house):
    return essence(ifccheck.check(house))


@pytest.mark.parametrize("seed", range(6))
def test_units_schema_position_and_bearing(seed, expected, tmp_path):
    dice = random.Random(seed)
    shift = tuple(dice.uniform(-1, 1) * reach for reach in (1e6, 1e6, 500))
    unit, schema = ("m", "cm", "mm", "ft")[seed % 4], ("IFC2X3", "IFC4", "IFC4X3_ADD2")[seed % 3]
    model = house.build(unit=unit, schema=schema, turn=dice.uniform(0, 360), shift=shift)
    assert essence(checked(model, tmp_path)) == expected


@pytest.mark.parametrize("seed", range(3))
def test_the_order_and_numbers_of_entities(seed, house, expected, tmp_path):
    dice = random.Random(seed)
    head, rest = house.read_text().split("DATA;\n")
    statements = rest.split("ENDSEC;")[0].splitlines()
    numbers = dice.sample(range(1, 10**6), 2 * len(statements))
    dice.shuffle(statements)
    body = re.sub(r"#(\d+)", lambda match: f"#{numbers[int(match[1])]}", "\n".join(statements))
    (tmp_path / "shuffled.ifc").write_text(f"{head}DATA;\n{body}\nENDSEC;\nEND-ISO-10303-21;\n")
    assert essence(ifccheck.check(tmp_path / "shuffled.ifc")) == expected
