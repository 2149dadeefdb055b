"""One building in several files. What is expected is what the same building gives as one file."""

import inspect
import math
import zipfile
from collections import Counter

import ifcopenshell
import numpy as np
import pytest
from ifcopenshell.util.element import get_pset
from lxml import etree

import ifccheck
from ifccheck.ifc.materials import Materials
from ifccheck.ifc.model import Model
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.shapes.bodies import Geometry
from ifccheck.ifc.together import join
from samples.builder import Builder, rectangle
from tests.support import ETICS, FLAT_ROOF, Hut, finding_of, subjects_of

CONDENSATION = "din4108-3/condensation"
LINES = [((0, 0), (6, 0)), ((6, 0), (6, 4)), ((6, 4), (0, 4)), ((0, 4), (0, 0))]
WET = [("Mineralwolle", 0.1), ("Stahlbeton", 0.2)]
EAST, NORTH = 691000.0, 5335000.0


def verdicts(report):
    found = Counter()
    for finding in report.findings:
        subject = report.subject_of(finding)
        layers = tuple((layer.name, layer.thickness and round(layer.thickness, 6)) for layer in subject.layers)
        used = finding.utilisation and round(finding.utilisation, 4)
        found.update((guid, finding.check, finding.status, finding.assumed, used, layers) for guid in subject.elements)
    return found, sorted((guid, entry.reason) for entry in report.skipped for guid in entry.elements)


def split_by_class(path, folder):
    """Writes a file for each class. What a relationship ties stays together, since none can cross files."""

    def kind(element):
        wholes = [rel.RelatingObject for rel in element.Decomposes if rel.RelatingObject.is_a("IfcElement")]
        wholes += [rel.RelatingBuildingElement for rel in getattr(element, "VoidsElements", ())]
        wholes += [rel.RelatingElement for rel in getattr(element, "ConnectedFrom", ())]
        return kind(wholes[0]) if wholes else element.is_a()

    whole = ifcopenshell.open(path)
    kinds = {element.id(): kind(element) for element in (*whole.by_type("IfcElement"), *whole.by_type("IfcSpace"))}
    paths = []
    for name in sorted(set(kinds.values())):
        file = ifcopenshell.open(path)
        for number in (number for number, other in kinds.items() if other != name):
            file.remove(file.by_id(number))
        for rel in file.by_type("IfcRelationship"):
            if any(not value for key, value in rel.get_info().items() if key.startswith("Relat") and "Type" not in key):
                file.remove(rel)
        paths.append(folder / f"{name}.ifc")
        file.write(paths[-1])
    return paths


def shell(wall=ETICS, **options):
    model = Builder("Shell", **options)
    layers = model.layer_set("Wall", wall)
    walls = [model.wall(f"Wall {n}", *line, 0, 3, layers) for n, line in enumerate(LINES)]
    model.slab("Floor", rectangle(7, 5, -0.5, -0.5), -0.2, model.layer_set("Floor", [("Stahlbeton", 0.2)]))
    return model, walls


def top(**options):
    """The roof and the room."""
    model = Builder("Top", **options)
    model.space("Room", rectangle(6, 4), 0, 3)
    return model, model.slab("Roof", rectangle(7, 5, -0.5, -0.5), 3, model.layer_set("Roof", FLAT_ROOF), "ROOF")


def saved(folder, *models):
    return [model.save(folder / f"{model.name.lower()}.ifc") for model in models]


def convert(model, east, north, height=0.0, degrees=0.0, *, in_metres=True):
    x, y = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    offsets = [value / (1.0 if in_metres else model.unit) for value in (east, north, height)]
    if model.history:
        names = ("Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate")
        model.pset(model.site, "ePSet_MapConversion", dict(zip(names, (*offsets, x, y), strict=True)))
        return
    unit = model.new("IfcSIUnit", None, "LENGTHUNIT", None, "METRE") if in_metres else None
    model.new(
        "IfcMapConversion", model.context, model.new("IfcProjectedCRS", "EPSG:25832", MapUnit=unit), *offsets, x, y
    )


def bounds(paths, element):
    opened = join("hut", list(map(open_model, paths)))
    return opened.geometry.mesh(opened.model.by_guid(element.GlobalId)).bounds


@pytest.mark.parametrize("sample", ["house", "hall", "facade"])
def test_an_export_split_by_class_gives_the_verdicts_of_the_whole(sample, house, tmp_path):
    path = house.with_stem(sample)
    project = path.with_suffix(".toml") if sample == "hall" else None
    parts = split_by_class(path, tmp_path)
    whole, together = ifccheck.check(path, project=project), ifccheck.check(parts, project=project)
    assert len(parts) > 1 and whole.findings
    assert verdicts(together) == verdicts(whole)
    assert {subject.id for subject in together.subjects} == {subject.id for subject in whole.subjects}


def test_a_stack_reaches_across_schemas_and_units(tmp_path):
    model, walls = shell(ETICS[:2], schema="IFC2X3", unit="mm")
    facade = Builder("Facade", "IFC4X3_ADD2", "ft")
    facade.wall("Insulation", (0, -0.19), (6, -0.19), 0, 3, facade.layer_set("Insulation", ETICS[2:]))
    report = ifccheck.check(saved(tmp_path, model, facade, top()[0]))
    (south,) = subjects_of(report, walls[0])
    assert [(layer.name, round(layer.thickness, 6)) for layer in south.layers] == ETICS
    assert (report.model.file, report.model.schema) == ("building", "IFC2X3, IFC4, IFC4X3")


def test_sources_name_their_file_and_equal_numbers_are_kept_apart(tmp_path):
    """Both files are built alike, so each entity has a twin with its number in the other."""
    huts = []
    for name, conductivity, shift in (("A", 0.04, 0), ("B", 0.5, 8)):
        model = Builder(name, shift=(shift, 0, 0))
        huts.append(Hut([(model.material("Block", conductivity, 5), 0.3)], model=model))
    report = ifccheck.check(saved(tmp_path, *(hut.model for hut in huts)))
    for hut, name, conductivity in zip(huts, ("a.ifc #", "b.ifc #"), (0.04, 0.5), strict=True):
        (given,) = [i for i in subjects_of(report, hut.walls[0])[0].inputs if i.name.endswith("ThermalConductivity")]
        assert (given.value, given.where.startswith(name)) == (conductivity, True)


@pytest.mark.parametrize(
    ("options", "conversion"),
    [
        # The roof's own origin lies 100 m further north and 2 m lower, and its x axis points north.
        ({"turn": -90, "shift": (-100, 0, 2)}, {"north": NORTH + 100, "height": 518, "degrees": 90}),
        ({"unit": "mm", "shift": (0, 50, 0)}, {"north": NORTH - 50, "height": 520, "in_metres": False}),
        ({"schema": "IFC2X3", "shift": (0, 50, 0)}, {"north": NORTH - 50, "height": 520}),
        ({"shift": (EAST, NORTH, 520)}, None),
        ({}, None),
    ],
)
def test_map_conversions_bring_the_files_together(options, conversion, tmp_path):
    (first, walls), (second, roof) = shell(), top(**options)
    convert(first, EAST, NORTH, 520)
    if conversion:
        convert(second, EAST, **conversion)
    paths = saved(tmp_path, first, second)
    assert bounds(paths, roof) == pytest.approx(np.array([(-0.5, -0.5, 3), (6.5, 4.5, 3.352)]), abs=1e-5)
    for order in (paths, paths[::-1]):
        report = ifccheck.check(order)
        assert [finding_of(report, element, CONDENSATION).status for element in walls] == ["pass"] * 4


@pytest.mark.parametrize("by_conversion", [False, True])
def test_files_that_lie_apart_are_refused(by_conversion, tmp_path):
    first, second = shell()[0], top(shift=(0 if by_conversion else 107, 0, 0))[0]
    if by_conversion:
        convert(first, EAST, NORTH)
        convert(second, EAST + 107, NORTH)
    with pytest.raises(ifccheck.InputError, match=r"top\.ifc does not lie at the same place as shell\.ifc: .* 100 m"):
        ifccheck.check(saved(tmp_path, first, second))


def test_a_small_shift_shows_in_the_elements_that_both_hold(tmp_path):
    paths = [Hut(shift=(x, x, 0)).model.save(tmp_path / f"{x}.ifc") for x in (0, 0.5)]
    with pytest.raises(ifccheck.InputError, match="do not lie at the same place"):
        ifccheck.check(paths)


def test_an_element_in_two_files_counts_once_and_is_marked_in_both(tmp_path):
    hut = Hut(WET)
    paths = [hut.model.save(tmp_path / "a.ifc"), Hut(WET, unit="mm").model.save(tmp_path / "b.ifc")]
    report = ifccheck.check(paths)
    assert verdicts(report) == verdicts(ifccheck.check(paths[0]))
    assert report.warnings == ["Elements that stand in more than one file, and count once: 7."]
    for path in report.write(tmp_path / "out", ["ifc"]):
        file = ifcopenshell.open(path)
        assert get_pset(file.by_guid(hut.walls[0].GlobalId), "IfcCheck_Result", "Status") == "fail"


@pytest.mark.parametrize("change", ["layers", "conductivity", "property", "place"])
def test_copies_that_disagree_do_not_pass(change, tmp_path):
    first, second = Hut(), Hut()
    if change == "layers":
        second.layers.MaterialLayers[2].Material.Name = "Stahlbeton"
    elif change == "place":
        second.walls[0].ObjectPlacement.RelativePlacement.Location.Coordinates = (0.0, 1.0, 0.0)
    for hut, value in ((first, 0.035), (second, 0.9)):
        if change == "conductivity":
            hut.model.pset(
                hut.layers.MaterialLayers[2].Material, "Pset_MaterialThermal", {"ThermalConductivity": value}
            )
        elif change == "property":
            hut.model.pset(hut.walls[0], "DIN4108_Element", {"Ventilated": hut is first})
    report = ifccheck.check([first.model.save(tmp_path / "a.ifc"), second.model.save(tmp_path / "b.ifc")])
    ids = {subject.id for subject in subjects_of(report, first.walls[0])}
    assert {f.status for f in report.findings if f.subject in ids and f.check == CONDENSATION} == {"incomplete"}


def test_damage_names_its_file_and_stays_in_it(tmp_path):
    (first, walls), (second, roof) = shell(), top()
    paths = saved(tmp_path, first, second)
    layer = second.file.by_type("IfcMaterialLayer")[0].id()
    paths[1].write_text(paths[1].read_text().replace(f"#{layer}=", "#9999="))
    report = ifccheck.check(paths)
    assert report.warnings[0].startswith("top.ifc: References to entities that the file lacks")
    assert "top.ifc: The element's data is damaged" in finding_of(report, roof, CONDENSATION).message
    assert finding_of(report, walls[0], CONDENSATION).status == "pass"


def test_one_building_and_its_storeys_in_the_first_files_unit(tmp_path):
    first, second = shell()[0], top(unit="mm")[0]
    second.storey("Roof", 3.0)
    model = join("hut", list(map(open_model, saved(tmp_path, first, second)))).model
    (building,) = model.elements("IfcBuilding")
    storeys = {s.name: model.attribute(s, "Elevation") * model.units.length for s in model.parts(building)}
    assert storeys == {"Ground floor": 0, "Roof": pytest.approx(3.0)}
    assert len({model.storey_of(element) for element in model.elements("IfcWall", "IfcSlab")}) == 1


def test_every_question_about_an_element_can_be_put_to_a_building(tmp_path):
    """Holds methods that are added to `Model`, `Geometry` or `Materials` to working across files."""
    second, roof = top()
    paths = saved(tmp_path, shell()[0], second)
    joined, alone = join("hut", list(map(open_model, paths))), open_model(paths[1])
    asked = 0
    for kind, part in ((Model, "model"), (Geometry, "geometry")):
        for name, method in inspect.getmembers(kind, inspect.isfunction):
            needed = [p.name for p in inspect.signature(method).parameters.values() if p.default is p.empty]
            if needed == ["self", "element"] and not name.startswith("_"):
                answers = (getattr(getattr(o, part), name)(o.model.by_guid(roof.GlobalId)) for o in (joined, alone))
                assert len({type(answer) for answer in answers}) == 1, name
                asked += 1
    assert asked > 15
    public = {name for name, _ in inspect.getmembers(Materials, inspect.isfunction) if not name.startswith("_")}
    assert public - set(vars(type(joined.model.materials))) == {"composition"}
    assert joined.model.materials.names() == {name for name, _ in (*ETICS, *FLAT_ROOF)}


def test_outputs_and_the_next_round(tmp_path):
    paths = saved(tmp_path, shell(WET)[0], top()[0])
    written = ifccheck.check(paths, stem="hut").write(tmp_path / "out")
    assert [p.name for p in written] == ["hut.json", "shell.checked.ifc", "top.checked.ifc", "hut.bcf", "hut.html"]
    assert "top.ifc (IFC4)" in written[-1].read_text(encoding="utf-8")
    for path, checked in zip(paths, written[1:3], strict=True):
        assert checked.read_bytes().startswith(path.read_bytes().rpartition(b"ENDSEC")[0])
    again = ifccheck.check(paths[::-1], stem="hut", previous=tmp_path / "out")
    assert {issue.state for issue in again.issues} == {"open"}
    with zipfile.ZipFile(again.write(tmp_path / "next", ["bcf"])[0]) as bcf:
        markups = [etree.fromstring(bcf.read(name)) for name in bcf.namelist() if name.endswith("markup.bcf")]
    assert {tuple(markup.xpath("Header/File/Filename/text()")) for markup in markups} == {("shell.ifc", "top.ifc")}


def test_open_files_take_their_own_results(tmp_path):
    (first, walls), (second, roof) = shell(WET), top(unit="mm")
    report = ifccheck.check([first.file, second.file])
    for model in (first, second):
        report.add_properties(model.file)
    assert get_pset(walls[0], "IfcCheck_Result", "Status") == "fail"
    assert get_pset(roof, "IfcCheck_DIN4108_3", "CondensationStatus") == finding_of(report, roof, CONDENSATION).status
    assert [path.name for path in report.write(tmp_path, ["ifc"])] == ["model-1.checked.ifc", "model-2.checked.ifc"]


def test_files_of_one_name_and_their_project_files(tmp_path):
    paths = []
    for model in (shell()[0], top()[0]):
        (tmp_path / model.name).mkdir()
        paths.append(model.save(tmp_path / model.name / "hut.ifc"))
    paths[1].with_name("ifccheck.toml").write_text('language = "de"')
    report = ifccheck.check([*paths, str(paths[0])])
    assert (report.language, [file.file for file in report.model.files]) == ("de", ["Shell-hut.ifc", "Top-hut.ifc"])
    paths[0].with_name("ifccheck.toml").touch()
    with pytest.raises(ifccheck.InputError, match="Name the one to use"):
        ifccheck.check(paths)
    with pytest.raises(ifccheck.InputError, match="list of files is empty"):
        ifccheck.check([])


def test_one_body_under_two_guids_counts_once_and_is_marked_in_both(tmp_path):
    first, second = Hut(WET, name="A"), Hut(WET, name="B", schema="IFC2X3", unit="mm")
    paths = saved(tmp_path, first.model, second.model)
    report = ifccheck.check(paths)
    assert verdicts(report) == verdicts(ifccheck.check(paths[0]))
    assert report.warnings == ["Elements that stand in more than one file, and count once: 7."]
    checked = ifcopenshell.open(report.write(tmp_path / "out", ["ifc"])[1])
    assert get_pset(checked.by_guid(second.walls[0].GlobalId), "IfcCheck_Result", "Status") == "fail"


@pytest.mark.parametrize("difference", ["layers", "status", "crossing"])
def test_two_things_in_one_box_stay_two(difference, tmp_path):
    models, walls = [Builder("A"), Builder("B")], []
    for model, layers, y in zip(models, (ETICS, WET), (1, -1), strict=True):
        layers = [(layers[0][0] if difference == "layers" else "Stahlbeton", 0.2)]
        outline = [(0, -y), (0.2, -y), (2.2, y), (2, y)] if difference == "crossing" else rectangle(2, 0.2)
        walls.append(model.element("IfcWall", "Wall", [model.prism(outline, 3)]))
        model.assign(walls[-1], model.layer_set("Wall", layers))
    if difference == "status":
        models[0].pset(walls[0], "Pset_WallCommon", {"Status": "DEMOLISH"})
    model = join("hut", list(map(open_model, saved(tmp_path, *models)))).model
    assert len(model.elements("IfcWall")) == 2
    assert [warning.key for warning in model.warnings] == ["together.twins_differ"] * (difference == "layers")


@pytest.mark.parametrize("change", ["gap in the layers", "flipped", "type", "status"])
def test_copies_from_two_revisions_do_not_pass(change, tmp_path):
    first, second = Hut(), Hut()
    if change == "gap in the layers":
        second.layers.MaterialLayers = [second.layers.MaterialLayers[n] for n in (0, 1, 3)]
    elif change == "flipped":
        usage = second.walls[0].HasAssociations[0].RelatingMaterial
        usage.DirectionSense, usage.OffsetFromReferenceLine = "POSITIVE", -0.36
    for hut, side, state in ((first, "FIRST_LAYER", "NEW"), (second, "LAST_LAYER", "DEMOLISH")):
        if change == "type":
            kind = hut.model.type_of(hut.walls, "IfcWallType", side)
            kind.GlobalId = ifcopenshell.guid.new()
            hut.model.pset(kind, "DIN4108_Element", {"Inside": side})
        elif change == "status":
            hut.model.pset(hut.walls[0], "Pset_WallCommon", {"Status": state})
    report = ifccheck.check([first.model.save(tmp_path / "a.ifc"), second.model.save(tmp_path / "b.ifc")])
    assert finding_of(report, first.walls[0], CONDENSATION).status == "incomplete"


def test_a_file_in_millimetres_may_give_its_map_offsets_in_metres(tmp_path):
    (first, _), (second, roof) = shell(), top(schema="IFC2X3", unit="mm", shift=(0, 0, -3))
    convert(first, EAST, NORTH, 520)
    convert(second, EAST, NORTH, 523)
    assert bounds(saved(tmp_path, first, second), roof)[0] == pytest.approx((-0.5, -0.5, 3))
