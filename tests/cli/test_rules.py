import json
from dataclasses import replace

import ifcopenshell.api
import pytest
from ifctester import ids

from ifccheck.core.checks import Norm
from ifccheck.norms import all_checks
from ifccheck.norms.din4108_3.inputs import Details
from ifccheck.outputs.ids import ids_document
from samples.builder import Builder


def test_rules_lists_every_check(run):
    listed, printed = json.loads(run("rules", "--json").output), run("rules", "--lang", "de").output
    assert [rule["id"] for rule in listed] == [check.id for check in all_checks()]
    assert all(rule["id"] in printed for rule in listed)
    rule = next(rule for rule in listed if rule["id"] == "din4108-3/condensation")
    assert (rule["norm"], rule["edition"], rule["clause"]) == ("DIN 4108-3", "2014-11", "5.2.1")
    conductivity = next(x for x in rule["inputs"] if x["name"] == "Pset_MaterialThermal.ThermalConductivity")
    assert (conductivity["on"], conductivity["unit"]) == ("material", "W/(m*K)")


def entity(file, ifc_class, **psets):
    made = file.create_entity(ifc_class, Name=ifc_class)
    for name, properties in psets.items():
        pset = ifcopenshell.api.run("pset.add_pset", file, product=made, name=name)
        ifcopenshell.api.run("pset.edit_pset", file, pset=pset, properties=properties)
    return made


def failing(path, file):
    specifications = ids.open(str(path), validate=True)
    specifications.validate(file)
    return {failed for specification in specifications.specifications for failed in specification.failed_entities}


@pytest.mark.parametrize("language", ["en", "de"])
def test_ifctester_loads_the_ids_and_finds_what_the_envelope_lacks(run, tmp_path, language):
    assert run("ids", "-o", tmp_path / "inputs.ids", "--lang", language).exit_code == 0
    file = Builder().file
    thermal, vapour = {"ThermalConductivity": 2.3}, {"LowerVaporResistanceFactor": 80.0}
    complete = entity(file, "IfcMaterial", Pset_MaterialThermal=thermal, Pset_MaterialHygroscopic=vapour)
    without_mu = entity(file, "IfcMaterial", Pset_MaterialThermal=thermal)
    wall, bare_wall = entity(file, "IfcWall"), entity(file, "IfcWall")
    entity(file, "IfcBuildingElementProxy")
    file.createIfcRelAssociatesMaterial(RelatedObjects=[wall], RelatingMaterial=complete)
    assert failing(tmp_path / "inputs.ids", file) == {without_mu, bare_wall}


def test_the_ids_asks_only_elements_that_use_a_set_for_its_basic_inputs(tmp_path):
    needed = replace(Details.specs("vent_length")[0], required=True)
    rare = replace(Details.specs("sill_height")[0], required=True)
    check = replace(all_checks()[0], norm=Norm("test", "Test", ""), needs=(needed,), uses=())
    (tmp_path / "inputs.ids").write_bytes(ids_document([check, check, replace(check, needs=(rare,))], "en"))
    file = Builder().file
    entity(file, "IfcRoof")
    entity(file, "IfcRoof", DIN4108_Element={"VentLength": "8 m"})
    lacking = entity(file, "IfcRoof", DIN4108_Element={"Ventilated": True})
    assert failing(tmp_path / "inputs.ids", file) == {lacking}


def test_an_unknown_norm_is_named(run, tmp_path):
    result = run("ids", "-o", tmp_path / "inputs.ids", "--only", "din4180-3")
    assert (result.exit_code, "din4108-3" in result.output) == (2, True)
