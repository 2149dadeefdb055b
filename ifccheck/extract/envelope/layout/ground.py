"""How high places lie above the ground: by the terrain, or else by the storey nearest to elevation zero."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ifccheck.core.arrays import Flags, Floats
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.geometry.mesh import UP, Mesh
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.shapes.bodies import Geometry

_FAR = 500.0
_STOREY = 3.0
_STEPS_OUT = (0.0, 0.5, 1.5)  # m; terrain often ends at the pit
_LEVEL = 0.01


def terrain_of(model: Model, geometry: Geometry) -> list[Mesh]:
    """Meshes the sites' bodies and the terrain elements."""
    features = (e for e in model.elements("IfcGeographicElement") if model.predefined_type(e) == "TERRAIN")
    return list(geometry.meshes([*model.elements("IfcSite"), *features]).values())


def terrain_heights(terrain: Scene, points: Floats, outwards: Floats, is_wall: Flags) -> Floats:
    """Returns how high these points on a building's outer faces lie above the terrain, or NaN where there is none.

    A body is no terrain if it would bury nearly all of them, or most of the walls under a level top.
    """
    tops = np.full((len(terrain.bounds), len(points)), -np.inf)
    for step in _STEPS_OUT if len(terrain.bounds) else ():
        asked = np.flatnonzero(np.isinf(tops).all(axis=0))
        hits = terrain.cast(
            points[asked] + step * outwards[asked] * (1, 1, 0), np.tile(UP, (len(asked), 1)), -_FAR, _FAR
        )
        np.maximum.at(tops, (hits.mesh, asked[hits.ray]), hits.distance)
    for depths in tops:
        buried = depths > 0
        if buried.any() and is_wall.any():
            is_level = np.ptp((depths + points[:, 2])[buried]) < _LEVEL
            if buried.mean() > 0.95 or (is_level and buried[is_wall].mean() > 0.6):
                depths[:] = -np.inf
    depths = tops.max(axis=0, initial=-np.inf)
    return np.where(np.isinf(depths), np.nan, -depths)


def ground_level(model: Model, geometry: Geometry, dividers: Sequence[Divider]) -> float:
    """Returns the level of the storey nearest to elevation zero, unless that floats far above all that is built."""
    used = Counter(model.storey_of(divider.element) for divider in dividers)
    storey = next((storey for storey, _ in used.most_common() if storey), None)
    building = storey and model.parent(storey)
    storeys = model.parts(building) if building else model.elements("IfcBuildingStorey")
    placed = [(s, float(matrix[2, 3])) for s in storeys if (matrix := geometry.placement(s)) is not None]

    def distance(entry: tuple[Element, float]) -> tuple[float, float]:
        stated = model.attribute(entry[0], "Elevation")
        return abs(stated * model.units.length if isinstance(stated, float) else entry[1]), entry[1]

    level = min(placed, key=distance)[1] if placed else 0.0
    heights = np.array([divider.mesh.bounds[:, 2] for divider in dividers if divider.mesh])
    return level if level < heights.max() + _STOREY else float(heights.min())
