"""Placements read together from the text, against ifcopenshell's own reading of them."""

import random

import ifcopenshell.util.placement
import pytest

from ifccheck.ifc.opening import adopt, open_model
from samples.builder import Builder


def placed(opened):
    geometry = opened.geometry
    return {element.guid: geometry.placement(element) for element in opened.model.elements("IfcWall")}


def test_chains_of_turned_placements_with_and_without_their_directions(tmp_path):
    model, dice, walls = Builder(unit="mm"), random.Random(3), []
    for n in range(40):
        at, x, z = ([dice.uniform(-9, 9) for _ in range(3)] for _ in range(3))
        wall = model.element("IfcWall", "Wall", (), at, (x[0], x[1], 0), (0, 0, z[2]) if n % 4 else (-x[1], x[0], z[2]))
        axes = wall.ObjectPlacement.RelativePlacement
        axes.Axis, axes.RefDirection = (None if n % 4 in unset else axes[i] for i, unset in ((1, (1, 3)), (2, (2, 3))))
        wall.ObjectPlacement.PlacementRelTo = dice.choice([None, *(other.ObjectPlacement for other in walls)])
        walls.append(wall)
    opened = open_model(model.save(tmp_path / "model.ifc"))
    assert {wall.ObjectPlacement.id() for wall in walls} <= set(opened.geometry._placements._table.worlds)
    for found in (placed(opened), placed(adopt(model.file, "open.ifc"))):
        for wall in walls:
            expected = ifcopenshell.util.placement.get_local_placement(wall.ObjectPlacement)
            expected[:3, 3] /= 1000
            assert found[wall.GlobalId] == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("junk", ["'x'", "7", "{point}", "(#1)"])
def test_a_direction_that_is_none_gives_no_placement(junk, tmp_path):
    model = Builder()
    wall, sound = (model.element("IfcWall", "Wall", at=(n, 0, 0)) for n in range(2))
    point, up, along = (f"#{part.id()}" for part in wall.ObjectPlacement.RelativePlacement)
    path = model.save(tmp_path / "model.ifc")
    path.write_text(path.read_text().replace(f"{point},{up},{along}", f"{point},{junk.format(point=point)},{along}"))
    found = placed(open_model(path))
    assert (found[wall.GlobalId], found[sound.GlobalId][0, 3]) == (None, pytest.approx(1))
