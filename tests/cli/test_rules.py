import json
import re
from dataclasses import replace

import ifcopenshell
import ifcopenshell.api
import pytest
from ifctester import ids
from lxml import etree

from ifccheck.core.checks import Norm
from ifccheck.norms import all_checks
from ifccheck.norms.din4108_3.inputs import Details
from ifccheck.outputs.ids import ids_document
from samples.builder import Builder
from tests.conftest import ROOT
from tests.support import Hut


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


@pytest.fixture(scope="module")
def whole_ids(tmp_path_factory):
    path = tmp_path_factory.mktemp("ids") / "all.ids"
    path.write_bytes(ids_document(all_checks(), "de"))
    return path


def assert_follows_the_rules(path):
    """Those of IDS 1.0 that its schema does not hold: types and classes must exist in each version that is named."""
    for specification in etree.parse(path).iterfind(".//{*}specification"):
        assert len(specification.find("{*}requirements"))
        facets = specification.findall("{*}requirements/{*}property")
        assert all(facet.get("dataType") for facet in facets if facet.get("cardinality") == "optional")
        names = {facet.get("dataType") for facet in facets} - {None}
        names |= set(
            re.findall(r"IFC[A-Z]+", " ".join(map(str, specification.xpath("*/*[local-name()='entity']//@value"))))
        )
        for version in specification.get("ifcVersion").split():
            known = {declared.name().upper() for declared in ifcopenshell.schema_by_name(version).declarations()}
            assert names <= known | {"IFCTANK"}  # which IDS maps to IfcTankType in IFC2X3


def test_the_ids_follows_the_standards_rules(whole_ids):
    assert_follows_the_rules(whole_ids)


def test_all_samples_meet_the_ids(whole_ids):
    specifications, samples = ids.open(str(whole_ids), validate=True), sorted((ROOT / "samples").glob("*.ifc"))
    assert len(samples) >= 5
    for sample in samples:
        specifications.validate(file := ifcopenshell.open(sample))
        assert any(each.applicable_entities for each in specifications.specifications), file
        facets = (facet for each in specifications.specifications for facet in each.requirements)
        assert [
            (sample.name, facet.to_string("requirement"), facet.failures[0]["reason"])
            for facet in facets
            if facet.failures
        ] == []


def test_ifctester_survives_the_materials_of_ifc2x3(whole_ids):
    model = Builder(schema="IFC2X3")
    model.pset(model.material("EPS", 0.035, 40, 20), "DIN52612_Test", {"MaterialGroup": "CORK"})
    assert failing(whole_ids, model.file) == set()


def test_a_models_ids_asks_for_just_its_open_questions(run, tmp_path):
    name, path = "Dämmung (hart) +", tmp_path / "open.ids"
    hut = Hut([("Stahlbeton", 0.1), (name, 0.16), ("Luftschicht", 0.04), ("Stahlblech", 0.001)])
    model = hut.model.save(tmp_path / "hut.ifc")
    assert run("ids", model, "-o", path).exit_code == 0
    assert_follows_the_rules(path)
    failed = failing(path, hut.model.file)
    assert {each for each in failed if each.is_a("IfcWall")} == set(hut.walls)
    assert hut.floor not in failed
    materials = {each.Name for each in failed if each.is_a("IfcMaterial")}
    assert name in materials and "EPS" not in materials
    hut.model.pset(list(hut.walls), "DIN4108_Element", {"Ventilated": True})
    assert not failing(path, hut.model.file) & set(hut.walls)


def test_an_ifc2x3_model_is_asked_to_rename_its_vague_material(run, tmp_path):
    hut = Hut([("Kalksandstein", 0.175), ("Dämmung - hart", 0.16), ("Klinker", 0.115)], schema="IFC2X3")
    run("ids", hut.model.save(tmp_path / "hut.ifc"), "-o", tmp_path / "open.ids")
    assert failing(tmp_path / "open.ids", hut.model.file) - {hut.roof} == set(hut.walls)


def test_a_model_without_questions_gets_no_ids(run, tmp_path):
    result = run("ids", Builder().save(tmp_path / "bare.ifc"), "-o", tmp_path / "open.ids")
    assert (result.exit_code, "no file was written" in result.output) == (0, True)
    assert not (tmp_path / "open.ids").exists()
