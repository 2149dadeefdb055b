"""`select = { pset = … }` finds a set wherever it is given."""

import pytest

from ifccheck.extract.context import Context
from ifccheck.ifc.opening import open_model
from ifccheck.mapping.profile import Kind
from ifccheck.mapping.project import Project
from ifccheck.mapping.selection import Selector
from ifccheck.norms import declared_inputs
from samples.builder import Builder

SET = "DIN4108_Material"


def columns(schema="IFC4"):
    model = Builder(schema=schema)
    made = {name: model.element("IfcColumn", name) for name in ("A", "B")}
    materials = {name: model.material(f"Stoff {name}") for name in made}
    for name, column in made.items():
        model.assign(column, model.layer_set(name, [(materials[name], 0.2), ("Putz", 0.01)]))
    return model, made, materials


def picked(model, folder, project="", kind=None):
    (folder / "ifccheck.toml").write_text(project, encoding="utf-8")
    settings = Project.load(folder / "ifccheck.toml", declared_inputs)
    settings.profile.kinds["probe"] = kind or Kind("", [Selector(pset=(SET,))])
    settings.profile.set_aliases.setdefault(SET, []).append("Stoffwerte")
    context = Context(open_model(model.save(folder / "model.ifc")), settings)
    return sorted(element.name for element in context.pick("probe"))


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("name", [SET, "Stoffwerte"])
def test_a_set_on_the_material(tmp_path, schema, name):
    model, _, materials = columns(schema)
    model.pset(materials["A"], name, {"Sd": 2.0})
    assert picked(model, tmp_path) == ["A"]


@pytest.mark.parametrize(
    "block", ['[[elements]]\nselect = { name = "B" }\n[elements', '[[material]]\nname = "Stoff B"\n[material']
)
def test_a_set_that_only_the_project_file_gives(tmp_path, block):
    model, made, _ = columns()
    project = f"{block}.{SET}]\nSd = 2\n"
    assert picked(model, tmp_path, project) == ["B"]
    model.pset(made["A"], SET, {"Sd": 2.0})
    assert picked(model, tmp_path, project) == ["A", "B"]
    assert picked(model, tmp_path, project, Kind("", [Selector(("IfcColumn",))], [Selector(pset=(SET,))])) == []


def test_a_block_that_selects_by_the_set_that_it_gives_picks_nothing_more(tmp_path):
    model, _, materials = columns()
    model.pset(materials["A"], SET, {"Sd": 2.0})
    assert picked(model, tmp_path, f'[[elements]]\nselect = {{ pset = "{SET}" }}\n[elements.{SET}]\nSd = 3\n') == ["A"]


def test_no_element_is_looked_at_for_a_set_that_is_nowhere(tmp_path, monkeypatch):
    model, _, materials = columns()
    model.pset(materials["A"], "Other", {"Sd": 2.0})
    monkeypatch.setattr(Selector, "matches", lambda *_: pytest.fail("an element was looked at"))
    assert picked(model, tmp_path) == []
