"""Expected sizes and places are those that the models are built with."""

import gzip
import json
import math

import numpy as np
import pytest

from ifccheck.outputs.viewer import Limits, pack
from samples.builder import Builder
from tests.outputs.viewer.support import add_window, block, gathered
from tests.support import Hut


def unpacked(scene):
    """The header, and each body's points in the world, read as the format is described."""
    data = gzip.decompress(scene)
    place = 4 + int.from_bytes(data[:4], "little")
    header = json.loads(data[4:place])

    def column(count, kind):
        nonlocal place
        place += 4 * count
        return np.frombuffer(data[place - 4 * count : place], np.uint8).reshape(4, -1).T.copy().view(kind).ravel()

    def integers(count):
        steps = column(count, "<u4").astype(int)
        return np.cumsum(np.where(steps % 2, -(steps + 1) // 2, steps // 2))

    points, faces = integers(header["shapes"]), integers(header["shapes"])
    shapes = np.split(np.array([integers(points.sum()) for _ in "xyz"]).T * header["grid"], np.cumsum(points))
    integers(3 * faces.sum())
    shape_of = integers(header["bodies"])
    frames = column(9 * header["bodies"], "<f4").astype(float).reshape(9, -1).T.reshape(-1, 3, 3)
    assert place == len(data)
    placed = zip(shape_of, frames, strict=True)
    return header, [shapes[shape] @ [x, y, np.cross(x, y)] + at + header["origin"] for shape, (x, y, at) in placed]


def by_name(bodies):
    return {element.name: body for element, body in bodies.drawn.items()}


def test_moved_and_turned_copies_are_one_shape_and_keep_their_places_far_from_the_origin(tmp_path):
    model = Builder(shift=(32_500_000, 5_600_000, 200), turn=17)
    for n in range(12):
        block(model, "IfcColumn", "Copy", (0.3, 0.006, 3), (300 * n, 0, 0), x=(math.cos(n), math.sin(n), 0))
    block(model, "IfcColumn", "A millimetre more", (0.301, 0.006, 3), (0, 5, 0))
    bodies = gathered(model, tmp_path)
    header, points = unpacked(pack(bodies))
    assert (header["shapes"], header["bodies"]) == (2, 13)
    for found, (mesh, _) in zip(points, bodies.drawn.values(), strict=True):
        assert np.abs(found - mesh.vertices).max() < 3e-4


def test_an_element_is_named_with_its_type_storey_and_whole(tmp_path):
    model = Builder()
    model.storey("Erdgeschoß")
    wall = model.element("IfcWall", "Wall")
    part = block(model, "IfcBuildingElementPart", "Dämmung", (1, 1, 1), (0, 0, 0), whole=wall)
    model.type_of([wall], "IfcWallType", "AW 1")
    header, _ = unpacked(pack(gathered(model, tmp_path)))
    assert header["elements"] == [
        [part.GlobalId, "Dämmung", "IfcBuildingElementPart", "", "Erdgeschoß", "solid", "", 1],
        [wall.GlobalId, "Wall", "IfcWall", "AW 1", "Erdgeschoß", "", "", -1],
    ]


@pytest.mark.parametrize(("cut_openings", "look", "hole"), [(1, "glass", 1.5 * 1.2), (0, "pane", 0)])
def test_a_window_sits_in_its_hole_or_else_shows_on_both_faces(tmp_path, cut_openings, look, hole):
    hut = Hut()
    add_window(hut)
    drawn = by_name(gathered(hut.model, tmp_path, limits=Limits(cut_openings=cut_openings)))
    wall, pane = drawn["Wall 0"][0], drawn["Window"][0]
    assert wall.area_vectors[:, 1].clip(0).sum() == pytest.approx(6 * 3 - hole)
    assert drawn["Window"][1] == look
    assert pane.bounds[:, [0, 2]] == pytest.approx(np.array([[2, 1], [3.5, 2.2]]))
    assert [pane.bounds[0, 1] < wall.bounds[0, 1], pane.bounds[1, 1] > wall.bounds[1, 1]] == [not hole] * 2


@pytest.mark.parametrize(
    ("limits", "extent", "names"),
    [
        (Limits(), "full", {"Anchor", "Pump", "Wall", "Railing"}),
        (Limits(detailed_elements=2), "plain", {"Anchor", "Pump", "Wall"}),
        (Limits(elements=0), "essential", {"Anchor", "Pump"}),
        (Limits(triangles=47), "essential", {"Anchor", "Pump"}),
    ],
)
def test_a_large_model_loses_detail_and_says_so_but_keeps_what_is_essential(tmp_path, limits, extent, names):
    model = Builder()
    classes = {"Anchor": "IfcDiscreteAccessory", "Pump": "IfcPump", "Wall": "IfcWall", "Railing": "IfcRailing"}
    elements = [block(model, ifc_class, name, (1, 1, 1), (0, 0, 0)) for name, ifc_class in classes.items()]
    header, _ = unpacked(pack(gathered(model, tmp_path, elements[:2], limits=limits)))
    assert (header["extent"], {record[1] for record in header["elements"]}) == (extent, names)


def test_a_broken_body_is_counted(tmp_path):
    hut = Hut()
    block(hut.model, "IfcWall", "Flat", (1, 1, 0), (0, 0, 0))
    bodies = gathered(hut.model, tmp_path)
    assert (bodies.missing, len(bodies.drawn)) == (1, 6)


def test_only_a_glazed_plate_is_glass(tmp_path):
    model = Builder()
    for name in ("Isolierglas", "Granit"):
        model.assign(block(model, "IfcPlate", name[0], (1, 0.03, 1), (0, 0, 0)), model.material(name))
    assert {name: look for name, (_, look) in by_name(gathered(model, tmp_path)).items()} == {
        "I": "glass",
        "G": "solid",
    }
