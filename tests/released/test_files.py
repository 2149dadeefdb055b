"""Files that were stored with the first release open whole, with their subject ids and topic GUIDs."""

import json

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

import ifccheck
from ifccheck.norms import all_checks, declared_inputs
from tests.outputs.bcf.support import comments, files_of, markups

STATED = ("model", "project", "sheet")


def written(report):
    (path,) = report.write("out", ["json"])
    return json.loads(path.read_text(encoding="utf-8"))


def stated_inputs(results):
    return {
        (subject["id"], entry["id"], entry["source"], str(entry["value"]))
        for subject in results["subjects"]
        for entry in subject["inputs"]
        if entry["source"] in STATED
    }


def fields(value, path=""):
    """Every field of a JSON value, with its type. The symbols under `values` count as one."""
    if isinstance(value, dict):
        members = (("*" if path.endswith(".values") else key, member) for key, member in value.items())
        return {path}.union(*(fields(member, f"{path}.{key}") for key, member in members))
    if isinstance(value, list):
        return {path}.union(*(fields(member, f"{path}[]") for member in value))
    return {path} if value is None else {path, f"{path}: {type(value).__name__}"}


@pytest.mark.parametrize("materials", [None, "materials.csv"])
def test_project_file_profile_material_sheet_and_makers_table_give_every_value_as_before(folder, stored, materials):
    now = written(ifccheck.check("model.ifc", materials=materials))
    assert {source for _, _, source, _ in stated_inputs(stored)} == set(STATED)
    assert stated_inputs(stored) <= stated_inputs(now)
    assert now["language"] == stored["language"] == "de"
    assert now["warnings"] == []


def test_subjects_keep_their_ids_elements_and_layers(folder, stored):
    now = {subject["id"]: subject for subject in written(ifccheck.check("model.ifc"))["subjects"]}
    for subject in stored["subjects"]:
        for name in ("kind", "name", "elements", "storeys"):
            assert now[subject["id"]][name] == subject[name]
        assert [(x["name"], x["thickness"]) for x in now[subject["id"]]["layers"]] == [
            (x["name"], x["thickness"]) for x in subject["layers"]
        ]


def test_the_json_keeps_its_format_its_fields_and_its_findings(folder, stored):
    now = written(ifccheck.check("model.ifc"))
    assert now["format"] == stored["format"] == 1
    assert fields(stored) <= fields(now)
    findings = {(finding["check"], finding["subject"]): finding for finding in now["findings"]}
    for before in stored["findings"]:
        after = findings[before["check"], before["subject"]]
        assert before["values"].keys() <= after["values"].keys()
        assert (after["status"] == "fail") == (before["status"] == "fail")


def test_every_released_check_input_and_choice_is_still_there(folder):
    now = {f"check {check.id}": set() for check in all_checks()}
    now |= {f"input {s.key}": set(map(str, s.choices)) for specs in declared_inputs().values() for s in specs.values()}
    for line in (folder / "names.txt").read_text(encoding="utf-8").splitlines():
        kind, name, *choices = line.split()
        assert set(choices) <= now[f"{kind} {name}"]


def test_a_checked_ifc_is_checked_again_and_its_results_are_replaced(folder, stored):
    report = ifccheck.check("model.checked.ifc", stem="again")
    assert {subject["id"] for subject in stored["subjects"]} <= {subject.id for subject in report.subjects}
    (path,) = report.write("out", ["ifc"])
    before, after = ifcopenshell.open("model.checked.ifc"), ifcopenshell.open(path)
    assert len(before.by_type("IfcElement")) == len(after.by_type("IfcElement")) > 0
    for element in before.by_type("IfcElement"):
        again = after.by_guid(element.GlobalId)
        names = [rel.RelatingPropertyDefinition.Name for rel in again.IsDefinedBy]
        assert len(names) == len(set(names))
        for name, properties in get_psets(element).items():
            assert properties.keys() - {"Utilisation"} <= get_psets(again)[name].keys()
    original = (folder / "model.ifc").read_text(encoding="ascii").splitlines()
    assert set(original) <= set(path.read_text(encoding="ascii").splitlines())


@pytest.mark.parametrize("read", ["2.1", "3.0"])
@pytest.mark.parametrize("write", ["2.1", "3.0"])
def test_topics_carry_on_with_their_guids_comments_and_pictures(folder, read, write):
    previous = folder / f"reviewed-{read}.bcf"
    report = ifccheck.check("model.ifc", previous=previous)
    (path,) = report.write("out", ["bcf"], bcf_version=write)
    before, after = markups(previous), markups(path)
    # A wet wall, a U-value and a thin tank fail; the fourth topic is for the missing wind suction.
    assert len(before) == 4
    assert [issue.state for issue in report.issues if issue.guid in before] == ["open"] * 3
    for guid in before:
        assert "Bitte bis Freitag prüfen." in comments(after[guid])
        assert after[guid].findtext("Topic/AssignedTo") == "a@example.org"
    assert {name for name in files_of(previous) if "/" in name} <= files_of(path).keys()


def test_a_run_without_the_previous_bcf_gives_the_same_guids(folder):
    (path,) = ifccheck.check("model.ifc").write("out", ["bcf"], bcf_missing=True)
    assert markups(folder / "reviewed-2.1.bcf").keys() <= markups(path).keys()
