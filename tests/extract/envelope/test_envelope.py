"""A small model for each trap of real exports. What is expected is how the model was built."""

import math

import pytest

from ifccheck.core.quantities import TRANSMITTANCE, Measure
from samples.builder import Builder, rectangle
from tests.support import ETICS, FLAT_ROOF, Hut, checked, finding_of, subjects_of

CONDENSATION = "din4108-3/condensation"
NAMELESS = [("A", 0.02), ("B", 0.2), ("C", 0.1)]


def layers(report, element):
    (subject,) = subjects_of(report, element)
    return [(layer.name, round(layer.thickness, 4)) for layer in subject.layers]


def position(report, element, name):
    (subject,) = subjects_of(report, element)
    return next(value for value in subject.inputs if value.name == f"DIN4108_Element.{name}")


def reason(report, element):
    assert subjects_of(report, element) == []
    (found,) = (entry.reason for entry in report.skipped if element.GlobalId in entry.elements)
    return found


def west_wall(hut, solids, material=None):
    """Closes a hut of three walls. Its local -y points outwards."""
    wall = hut.model.element("IfcWall", "West", solids, (0, 4, 0), (0, -1, 0))
    if material is not None:
        hut.model.assign(wall, material)
    return wall


def slices(model, thicknesses):
    return [model.prism(rectangle(4, d, y=-sum(thicknesses[: n + 1])), 3) for n, d in enumerate(thicknesses)]


@pytest.mark.parametrize("space", [True, False])
def test_walls_drawn_either_way_are_one_subject_and_one_inside_out_is_its_own(space, tmp_path):
    hut = Hut(NAMELESS, walls=1, space=space)
    model = hut.model
    backwards = model.wall("East", (6, 4), (6, 0), 0, 3, hut.layers, left=True)
    outside_first = model.wall("North", (0, 4.32), (6, 4.32), 0, 3, model.layer_set("Other", NAMELESS[::-1]))
    inside_out = model.wall("West", (-0.32, 0), (-0.32, 4), 0, 3, hut.layers)
    report = checked(model, tmp_path)
    assert subjects_of(report, hut.walls[0]) == subjects_of(report, backwards) == subjects_of(report, outside_first)
    assert (layers(report, backwards), layers(report, inside_out)) == (NAMELESS, NAMELESS[::-1])
    assert not position(report, backwards, "Inside").assumed


@pytest.mark.parametrize(
    ("sense", "solid_z", "top_first"), [("POSITIVE", 1, False), ("NEGATIVE", 1, True), ("POSITIVE", -1, True)]
)
def test_slabs_of_each_exporter(sense, solid_z, top_first, tmp_path):
    model = Hut(roof=None).model
    solid = model.prism(rectangle(8, 10, -1, -5), 0.32, (0, 0, 0.32 if solid_z < 0 else 0), z=(0, 0, solid_z))
    slab = model.element("IfcSlab", "Roof as a floor", [solid], (0, 0, 3), PredefinedType="FLOOR")
    model.pset(slab, "Pset_SlabCommon", {"IsExternal": False})
    listed = model.layer_set("Roof", NAMELESS[::-1] if top_first else NAMELESS)
    model.assign(slab, model.new("IfcMaterialLayerSetUsage", listed, "AXIS3", sense, 0.0))
    report = checked(model, tmp_path)
    assert (subjects_of(report, slab)[0].kind, layers(report, slab)) == ("roof", NAMELESS)


@pytest.mark.parametrize("space", [True, False])
def test_geometry_outweighs_the_flag(space, tmp_path):
    hut = Hut(space=space)
    partition = hut.model.wall("Partition", (3, 0), (3, 4), 0, 3, hut.layers)
    garden = hut.model.wall("Garden", (0, -6), (6, -6), 0, 2, hut.layers)
    hut.model.pset([partition, garden], "Pset_WallCommon", {"IsExternal": True})
    hut.model.pset(hut.walls, "Pset_WallCommon", {"IsExternal": False})
    report = checked(hut.model, tmp_path)
    assert layers(report, hut.walls[2]) == ETICS
    assert "Inside the building" in reason(report, partition)
    assert "No room" in reason(report, garden)


def test_a_room_that_is_marked_external_is_still_enclosed(tmp_path):
    hut = Hut()
    hut.space.PredefinedType = "EXTERNAL"
    assert layers(checked(hut.model, tmp_path), hut.walls[0]) == ETICS


def test_walls_without_roof_or_spaces(tmp_path):
    hut = Hut(NAMELESS, None, space=False)
    assert layers(checked(hut.model, tmp_path), hut.walls[1]) == NAMELESS


def test_a_courtyard_is_outside(tmp_path):
    model = Builder()
    wall, roof = model.layer_set("Wall", NAMELESS), model.layer_set("Roof", FLAT_ROOF)
    ring, yard = rectangle(16, 16), rectangle(4, 4, 6, 6)
    for n in range(4):
        model.wall("Outer", ring[n - 1], ring[n], 0, 3, wall)
        inner = model.wall("Yard", yard[n], yard[n - 1], 0, 3, wall)
        model.slab("Roof", [ring[n - 1], ring[n], yard[n], yard[n - 1]], 3, roof)
    assert layers(checked(model, tmp_path), inner) == NAMELESS


def test_a_layer_set_on_the_type_alone_goes_by_names_as_an_assumption(tmp_path):
    hut = Hut(walls=3)
    wall = west_wall(hut, slices(hut.model, [0.36]))
    hut.model.assign(hut.model.type_of([wall], "IfcWallType", "Type"), hut.model.layer_set("Set", ETICS[::-1]))
    report = checked(hut.model, tmp_path)
    assert (layers(report, wall), position(report, wall, "Inside").assumed) == (ETICS, True)


def lone_wall():
    model = Builder()
    return model, model.wall(
        "Lone", (0, 0), (5, 0), 0, 3, model.layer_set("Set", [("Mineralwolle", 0.16), ("Stahlbeton", 0.2)])
    )


def test_where_insulation_lies_is_no_hint(tmp_path):
    model, wall = lone_wall()
    finding = finding_of(checked(model, tmp_path), wall, CONDENSATION)
    assert (finding.status, [m.name for m in finding.missing_inputs]) == ("incomplete", ["DIN4108_Element.Inside"])


@pytest.mark.parametrize(("inside", "status"), [("first", "fail"), ("last", "pass")])
def test_the_project_file_settles_the_inside(inside, status, tmp_path):
    model, wall = lone_wall()
    report = checked(model, tmp_path, f'[[elements]]\nselect = {{ name = "Lone" }}\ninside = "{inside}"')
    assert finding_of(report, wall, CONDENSATION).status == status


def test_the_project_file_corrects_the_geometry(tmp_path):
    hut = Hut(NAMELESS)
    partition = hut.model.wall("Partition", (3, 0), (3, 4), 0, 3, hut.model.layer_set("P", [("P", 0.1)]))
    blocks = {
        "Wall 0": "external = false",
        "Wall 1": 'inside = "last"',
        "Wall 2": 'beyond = "GROUND"',
        "Partition": "external = true",
    }
    report = checked(
        hut.model, tmp_path, "".join(f'[[elements]]\nselect.name = "{name}"\n{line}\n' for name, line in blocks.items())
    )
    assert "ifccheck.toml" in reason(report, hut.walls[0])
    assert (layers(report, hut.walls[1]), layers(report, partition)) == (NAMELESS[::-1], [("P", 0.1)])
    assert finding_of(report, hut.walls[2], CONDENSATION).status == "out_of_scope"


def constituents(model, pairs):
    parts = [model.new("IfcMaterialConstituent", name, None, model.material(material)) for name, material in pairs]
    return model.new("IfcMaterialConstituentSet", "Set", None, parts)


def aspects(model, wall, named):
    for name, solid in named:
        shape = model.new("IfcShapeRepresentation", model.context, "Body", "SweptSolid", [solid])
        model.new("IfcShapeAspect", [shape], name, None, True, wall.Representation)


def test_constituents_join_their_widths_by_name_and_trust_thickness_over_aspect_names(tmp_path):
    hut = Hut(walls=3)
    model, solids = hut.model, slices(hut.model, [0.02, 0.2, 0.1])
    wall = west_wall(hut, solids, constituents(model, [("A", "A"), ("B", "B"), ("A", "A")]))
    widths = [("B", 0.2), ("A (2)", 0.02), ("A", 0.1)]
    complexes = [
        model.new(
            "IfcPhysicalComplexQuantity", n, None, [model.new("IfcQuantityLength", "Width", None, None, d)], "Layer"
        )
        for n, d in widths
    ]
    model.root(
        "IfcRelDefinesByProperties",
        RelatedObjects=[wall],
        RelatingPropertyDefinition=model.root("IfcElementQuantity", "Qto", Quantities=complexes),
    )
    aspects(model, wall, zip("BAA", solids, strict=True))
    assert layers(checked(model, tmp_path), wall) == [("A", 0.02), ("B", 0.2), ("A", 0.1)]


def test_widths_from_shape_aspects(tmp_path):
    hut = Hut(walls=3)
    solids = slices(hut.model, [0.02, 0.2, 0.1])
    wall = west_wall(hut, solids, constituents(hut.model, [("2", "B"), ("3", "C"), ("1", "A")]))
    aspects(hut.model, wall, zip("123", solids, strict=True))
    assert layers(checked(hut.model, tmp_path), wall) == NAMELESS


def test_widths_from_parts(tmp_path):
    hut = Hut(walls=3)
    wall = west_wall(hut, [])
    for name, solid in reversed(list(zip("ABC", slices(hut.model, [0.02, 0.2, 0.1]), strict=True))):
        part = hut.model.element("IfcBuildingElementPart", "Part", [solid], (0, 4, 0), (0, -1, 0), whole=wall)
        hut.model.assign(part, hut.model.material(name))
    assert layers(checked(hut.model, tmp_path), wall) == NAMELESS


def test_a_material_list_is_measured_by_its_solids_or_left_incomplete(tmp_path):
    found = []
    for thicknesses in ([0.02, 0.2, 0.1], [0.32]):
        hut = Hut(walls=3)
        listed = hut.model.new("IfcMaterialList", [hut.model.material(name) for name in "CBA"])
        wall = west_wall(hut, slices(hut.model, thicknesses)[::-1], listed)
        report = checked(hut.model, tmp_path)
        found.append(
            (layers(report, wall), finding_of(report, wall, CONDENSATION).message_key == "envelope.no_thickness")
        )
    assert found == [(NAMELESS, False), ([], True)]


def test_one_material_takes_the_thickness_of_the_body(tmp_path):
    hut = Hut(walls=3)
    wall = west_wall(hut, slices(hut.model, [0.365]), hut.model.material("Porenbeton"))
    assert layers(checked(hut.model, tmp_path), wall) == [("Porenbeton", 0.365)]


def test_an_element_without_material_is_listed(tmp_path):
    hut = Hut(walls=3)
    wall = west_wall(hut, slices(hut.model, [0.3]))
    assert "no material" in reason(checked(hut.model, tmp_path), wall)


@pytest.mark.parametrize(("thickness", "expected"), [(0.352, FLAT_ROOF), (0.2, [("EPS", 0.2)])])
def test_an_orphaned_layer_set_counts_if_it_fits_the_body(thickness, expected, tmp_path):
    hut = Hut(roof=None)
    roof = hut.model.element("IfcRoof", "Dach:Warm:4711", [hut.model.prism(hut.outline, thickness)], (0, 0, 3))
    hut.model.assign(roof, hut.model.material("EPS"))
    hut.model.layer_set("Dach:Warm", FLAT_ROOF[::-1])
    assert layers(checked(hut.model, tmp_path), roof) == expected


def test_layers_on_the_roof_serve_its_slab(tmp_path):
    hut = Hut(roof=None)
    roof = hut.model.element("IfcRoof", "Roof")
    slab = hut.model.element("IfcSlab", "Slab", [hut.model.prism(hut.outline, 0.352)], (0, 0, 3), whole=roof)
    hut.model.assign(roof, hut.model.layer_set("Set", FLAT_ROOF[::-1]))
    report = checked(hut.model, tmp_path)
    assert layers(report, roof) == layers(report, slab) == FLAT_ROOF


def test_a_glass_roof_is_listed_and_still_encloses(tmp_path):
    hut = Hut(roof=None, space=False)
    roof = hut.model.element("IfcRoof", "Glazing")
    hut.model.element("IfcPlate", "Pane", [hut.model.prism(hut.outline, 0.02)], (0, 0, 3), whole=roof)
    report = checked(hut.model, tmp_path)
    assert ("glazing" in reason(report, roof), position(report, hut.walls[0], "External").assumed) == (True, False)


@pytest.mark.parametrize("gap", [0.0, 0.04])
def test_touching_walls_and_slabs_are_one_envelope(gap, tmp_path):
    hut = Hut([("A", 0.2)], [("Deck", 0.2)])
    skin = hut.model.wall(
        "Skin", (6.2, -0.32 - gap), (-0.2, -0.32 - gap), 0, 3, hut.model.layer_set("Skin", [("C", 0.02), ("B", 0.1)])
    )
    cover = hut.model.slab("Cover", hut.outline, 3.2, hut.model.layer_set("Cover", NAMELESS))
    report = checked(hut.model, tmp_path)
    assert (
        layers(report, skin)
        == layers(report, hut.walls[0])
        == [("A", 0.2), *([("Air (gap)", gap)] if gap else []), ("B", 0.1), ("C", 0.02)]
    )
    assert layers(report, cover) == layers(report, hut.roof) == [("Deck", 0.2), *NAMELESS]


def test_a_wall_insulated_in_part_is_judged_bare_as_well(tmp_path):
    hut = Hut([("Stahlbeton", 0.2)])
    hut.model.wall("Skin", (0, -0.2), (3, -0.2), 0, 3, hut.model.layer_set("Skin", [("Mineralwolle", 0.16)]))
    assert sorted(len(subject.layers) for subject in subjects_of(checked(hut.model, tmp_path), hut.walls[0])) == [1, 2]


def test_a_finished_wall_behind_a_partition_is_judged_alone_as_well(tmp_path):
    hut = Hut()
    partition = [("Gipskarton", 0.025), ("Mineralwolle", 0.05), ("Gipskarton", 0.025)]
    hut.model.wall("Lining", (0, 0), (6, 0), 0, 3, hut.model.layer_set("Lining", partition), left=True)
    assert sorted(len(subject.layers) for subject in subjects_of(checked(hut.model, tmp_path), hut.walls[0])) == [4, 7]


def test_a_basement_a_floor_over_air_and_a_loft(tmp_path):
    hut = Hut(roof=NAMELESS)
    model, three = hut.model, hut.model.layer_set("Three", NAMELESS)
    cellar = [model.wall("Cellar", *line, -3, 2.8, three) for line in hut.lines]
    model.space("Cellar", rectangle(6, 4), -3, 2.8)
    solid = model.prism(rectangle(8, 8, -1, -1), 0.05)
    model.element("IfcSlab", "Tiles", [solid], (0, 0, 4), z=(0, -math.sin(0.4), math.cos(0.4)))
    for line in hut.lines:
        model.wall("Knee wall", *line, 3.32, 0.6, three)
    bridge = model.slab("Bridge", rectangle(4, 4, 20), 3, three)
    model.space("Bridge", rectangle(4, 4, 20), 3.32, 2.5)
    report = checked(model, tmp_path)
    found = [
        (subjects_of(report, e)[0].kind, position(report, e, "Beyond").value) for e in (cellar[0], bridge, hut.roof)
    ]
    assert found == [("wall", "GROUND"), ("floor", "AIR"), ("ceiling", "UNHEATED")]
    assert (layers(report, bridge), layers(report, hut.roof)) == (NAMELESS[::-1], NAMELESS)
    assert "Inside the building" in reason(report, hut.floor)


@pytest.mark.parametrize(("anticlockwise", "expected"), [(True, NAMELESS), (False, NAMELESS[::-1])])
def test_a_round_wall_follows_its_axis(anticlockwise, expected, tmp_path):
    model = Builder()
    arc = [[(r * math.cos(n / 8), r * math.sin(n / 8)) for n in range(48)] for r in (4, 4.32)]
    wall = model.element("IfcWall", "Round", [model.prism(arc[0] + arc[1][::-1], 3)])
    curve = model.new("IfcPolyline", [model.point(*corner) for corner in (arc[0] if anticlockwise else arc[1][::-1])])
    wall.Representation.Representations += (
        model.new("IfcShapeRepresentation", model.context, "Axis", "Curve2D", [curve]),
    )
    model.assign(
        wall, model.new("IfcMaterialLayerSetUsage", model.layer_set("Set", NAMELESS), "AXIS2", "NEGATIVE", 0.0)
    )
    model.space("Room", arc[0], 0, 3)
    assert layers(checked(model, tmp_path), wall) == expected


def test_a_membrane_of_no_thickness_keeps_its_place_and_its_resistance(tmp_path):
    model = Builder()
    barrier = model.material("Folie")
    model.pset(barrier, "Bauphysik", {"sd-Wert": "100 m"})
    hut = Hut(
        [(model.material("Platte", 0.25, 8), 0.0125), (barrier, 0.0), (model.material("Wolle", 0.04, 1), 0.16)],
        model=model,
    )
    assert finding_of(checked(model, tmp_path), hut.walls[0], CONDENSATION).values["s_d_T"].value == pytest.approx(
        100.26
    )


def test_a_stated_u_value_reaches_the_finding(tmp_path):
    hut = Hut([("Stahlbeton", 0.2)])
    hut.model.pset(hut.walls[0], "Pset_WallCommon", {"ThermalTransmittance": Measure(0.2, TRANSMITTANCE)})
    assert "states U = 0.2" in " ".join(
        finding_of(checked(hut.model, tmp_path), hut.walls[0], "din4108-3/surface").notes
    )


def test_far_from_the_origin_in_centimetres(tmp_path):
    hut = Hut(NAMELESS, space=False, unit="cm", turn=33, shift=(2.6e6, 1.2e6, 430))
    report = checked(hut.model, tmp_path)
    assert (layers(report, hut.walls[3]), position(report, hut.walls[3], "Beyond").value) == (NAMELESS, "AIR")
