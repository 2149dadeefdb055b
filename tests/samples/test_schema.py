"""The samples are what users open first, so they must be valid IFC."""

import ifcopenshell
import ifcopenshell.validate
import pytest

from tests.conftest import ROOT


@pytest.mark.parametrize("path", sorted((ROOT / "samples").glob("*.ifc")), ids=lambda path: path.name)
def test_a_sample_meets_its_schema(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(path), logger)
    assert [(entry.get("attribute"), entry["message"]) for entry in logger.statements] == []
