"""The envelope as a whole. Expected areas are those of the models' dimensions, worked out beside them."""

import json
import pickle

import pytest

from ifccheck.extract.envelope import layout
from ifccheck.ifc.opening import open_model
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs
from ifccheck.pipeline.surveying import survey
from samples.builder import Builder, rectangle
from tests.extract.envelope.test_envelope import NAMELESS, position, reason
from tests.extract.envelope.test_shapes import assert_envelope, block, with_and_without_spaces
from tests.support import Hut, checked, subjects_of


def box(model, ifc_class, outline, bottom, height, **options):
    return model.element(ifc_class, ifc_class, [model.prism(outline, height, (0, 0, bottom))], **options)


@with_and_without_spaces
@pytest.mark.parametrize("place", [{}, {"turn": 33, "shift": (2.6e6, 1.2e6, 430), "unit": "mm"}])
def test_a_hut_is_open_by_its_floor_area_without_its_roof_and_closed_with_it(space, place, tmp_path):
    reports = []
    for roof in (False, True):
        model = Builder(**place)
        walls = block(model, rectangle(4, 5), space, roof=roof)
        reports.append(checked(model, tmp_path))
        assert_envelope(reports[-1], walls)
    roofless, closed = reports
    (part,) = roofless.envelope.open_parts
    assert roofless.envelope.open == part.area == pytest.approx(4 * 5, rel=0.07)
    assert (part.facing, part.at[2]) == ("up", pytest.approx(3 + place.get("shift", (0, 0, 0))[2], abs=0.25))
    assert len([warning for warning in roofless.warnings if "not closed" in warning]) == 1
    assert (closed.envelope.open, closed.envelope.not_judged, closed.warnings) == (0, 0, [])
    assert closed.envelope.opaque == pytest.approx(18 * 3 + 2 * 20)


def test_a_gap_is_reported_with_its_room_and_as_geometry(tmp_path):
    report = checked(Hut(walls=3).model, tmp_path, lang="de")
    (part,) = report.envelope.open_parts
    assert (part.area, part.facing, part.room) == (pytest.approx(4 * 3, rel=0.1), "side", "Room")
    assert part.normals.mean(axis=0) == pytest.approx((-1, 0, 0))
    assert part.quads[..., 0] == pytest.approx(0, abs=0.13)
    assert any("„Room“ in Ground floor seitlich" in warning for warning in report.warnings)
    written = json.loads(report.write(tmp_path, ["json"])[0].read_bytes())["envelope"]
    assert set(written) == {"opaque", "glazed", "not_judged", "open", "open_parts"}
    assert pickle.loads(pickle.dumps(report.envelope)) == report.envelope


def test_openings_leave_a_walls_area_and_count_as_glazed(tmp_path):
    hut = Hut()
    # A window of 2 by 1.5 m, and a door of 1 by 2 m that is drawn 0.2 m too low.
    hut.model.opening(hut.walls[0], hut.model.prism(rectangle(2, 1, 1, -0.5), 1.5), (0, 0, 1))
    hut.model.opening(hut.walls[0], hut.model.prism(rectangle(1, 1, 4, -0.5), 2.2), (0, 0, -0.2))
    report = checked(hut.model, tmp_path)
    assert subjects_of(report, hut.walls[0])[0].area == pytest.approx(20 * 3 - 5)
    assert report.envelope.glazed == pytest.approx(5)
    assert report.envelope.opaque == pytest.approx(sum(subject.area for subject in report.subjects))


def test_a_stack_of_two_walls_counts_once(tmp_path):
    hut = Hut([("A", 0.2)])
    skin = hut.model.wall("Skin", (0, -0.2), (6, -0.2), 0, 3, hut.model.layer_set("Skin", [("B", 0.1)]))
    assert subjects_of(checked(hut.model, tmp_path), skin)[0].area == pytest.approx(6 * 3)


@with_and_without_spaces
def test_mullions_a_curtain_walls_door_and_a_proxy_roof_enclose(space, tmp_path):
    hut = Hut(NAMELESS, None, walls=3, space=space)
    model, front = hut.model, hut.model.element("IfcCurtainWall", "Front")
    for ifc_class, y, width in (("IfcPlate", 0, 1), ("IfcMember", 1, 1), ("IfcDoor", 2, 2)):
        box(model, ifc_class, rectangle(0.05, width, -0.05, y), 0, 3, whole=front)
    roof = box(model, "IfcBuildingElementProxy", hut.outline, 3, 0.3)
    partition = model.wall("Partition", (3, 0), (3, 4), 0, 3, hut.layers)
    report = checked(model, tmp_path)
    assert_envelope(report, hut.walls)
    envelope = report.envelope
    # The front is 4 by 3 m, and the roof 6 by 4 m less the partition.
    assert (envelope.open, envelope.glazed, envelope.not_judged) == pytest.approx((0, 12, 22.7), rel=0.1)
    readings = [envelope.elements[e.GlobalId].reading for e in (hut.walls[0], hut.floor, partition, front, roof)]
    assert readings == ["air", "ground", "interior", "glazed", "not_judged"]


def test_a_block_drawn_around_the_house_encloses_nothing(tmp_path):
    hut = Hut(NAMELESS)
    box(hut.model, "IfcBuildingElementProxy", rectangle(10, 8, -2, -2), -1, 6)
    assert_envelope(checked(hut.model, tmp_path), hut.walls)


def test_in_a_model_that_is_not_closed_the_flag_decides(tmp_path):
    hut = Hut(NAMELESS, None)
    hut.model.pset(hut.walls[0], "Pset_WallCommon", {"IsExternal": False})
    casing = block(hut.model, rectangle(0.6, 0.5, 2, 1.5), False, floor=False, roof=False)
    report = checked(hut.model, tmp_path)
    assert "not external" in reason(report, hut.walls[0])
    assert position(report, hut.walls[1], "External").assumed
    assert all("Inside the building" in reason(report, wall) for wall in casing)


def test_every_wall_slab_roof_covering_and_curtain_wall_is_accounted_for(tmp_path):
    hut = Hut(roof=None)
    model, roof = hut.model, hut.model.element("IfcRoof", "Roof")
    for x, name in ((-0.5, "Beton"), (3, "Holz")):
        model.assign(box(model, "IfcSlab", rectangle(3.5, 5, x, -0.5), 3, 0.2, whole=roof), model.material(name))
    box(model, "IfcCovering", rectangle(6, 4), 2.6, 0.02, PredefinedType="CEILING")
    model.element("IfcCurtainWall", "Empty")
    model.element("IfcWall", "Empty")
    report = checked(model, tmp_path)
    listed = [{guid for entry in entries for guid in entry.elements} for entries in (report.subjects, report.skipped)]
    classes = ("IfcWall", "IfcSlab", "IfcRoof", "IfcCovering", "IfcCurtainWall")
    assert listed[0] ^ listed[1] == {element.GlobalId for name in classes for element in model.file.by_type(name)}


def test_buildings_far_apart_add_up(tmp_path):
    model = Builder(turn=15)
    walls = [wall for x in (0, 300) for wall in block(model, rectangle(4, 5, x, x), True, roof=x == 0)]
    report = checked(model, tmp_path)
    assert_envelope(report, walls)
    assert (report.envelope.opaque, report.envelope.open) == pytest.approx((94 + 74, 20), rel=0.07)


def test_another_project_file_needs_no_new_layout(tmp_path, monkeypatch):
    hut = Hut()
    opened = open_model(hut.model.save(tmp_path / "model.ifc"))
    first = survey(opened, Project.load(None, declared_inputs))
    monkeypatch.setattr(layout, "Air", None)
    path = tmp_path / "ifccheck.toml"
    path.write_text('[[elements]]\nselect.name = "Room"\nDIN4108_Space.Climate = "UNHEATED"', encoding="utf-8")
    second = survey(opened, Project.load(path, declared_inputs))
    assert (len(first.cases), second.cases, second.warnings) == (3, {}, [])
    assert survey(opened, Project.load(None, declared_inputs)).cases == first.cases


def test_a_door_that_needs_the_geometry_kernel_closes_its_gap(tmp_path):
    hut = Hut(walls=3)
    model = hut.model
    model.wall("West", (0, 4), (0, 2), 0, 3, hut.layers)
    leaf = model.prism(rectangle(0.05, 2, -0.05), 3)
    handle = model.new("IfcSweptDiskSolid", model.new("IfcPolyline", [model.point(0, 1, z) for z in (1, 2)]), 0.02)
    door = model.element("IfcDoor", "Door", [leaf, handle])
    opened = open_model(model.save(tmp_path / "model.ifc"))
    assert opened.geometry.mesh(opened.model.by_guid(door.GlobalId), quick=True) is None
    envelope = survey(opened, Project.load(None, declared_inputs)).envelope
    assert (envelope.open, envelope.glazed) == pytest.approx((0, 2 * 3), rel=0.1)


def test_slabs_alone_are_said_to_enclose_nothing(tmp_path):
    model = Builder()
    for number in range(8):
        model.slab("Slab", rectangle(2, 6, 2 * number), 3, model.layer_set("Slab", NAMELESS), "ROOF")
    (warning,) = checked(model, tmp_path).warnings
    assert "enclose no room" in warning


def test_a_proxy_that_closes_a_room_is_listed_as_skipped(tmp_path):
    hut = Hut(roof=None)
    lid = hut.model.element("IfcBuildingElementProxy", "Gaube", [hut.model.prism(hut.outline, 0.2)], (0, 0, 3))
    report = checked(hut.model, tmp_path)
    assert report.envelope.not_judged == pytest.approx(6 * 4, rel=0.15)
    assert [entry.elements for entry in report.skipped] == [[lid.GlobalId]]
