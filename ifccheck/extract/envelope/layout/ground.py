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


class Terrain:
    """The terrain around one building. The first points asked for must stand for all its outer faces."""

    def __init__(self, bodies: Scene) -> None:
        self._bodies = bodies
        self._is_terrain: Flags | None = None

    def heights(self, points: Floats, outwards: Floats, is_wall: Flags) -> Floats:
        """Returns how high these points on outer faces lie above the terrain, or NaN where there is none."""
        tops = np.full((len(self._bodies.bounds), len(points)), -np.inf)
        for step in _STEPS_OUT if len(tops) else ():
            asked = np.flatnonzero(np.isinf(tops).all(axis=0))
            origins = points[asked] + step * outwards[asked] * (1, 1, 0)
            hits = self._bodies.cast(origins, np.tile(UP, (len(asked), 1)), -_FAR, _FAR)
            np.maximum.at(tops, (hits.mesh, asked[hits.ray]), hits.distance)
        if self._is_terrain is None:
            self._is_terrain = np.array([not _buries(depths, points, is_wall) for depths in tops], dtype=bool)
        depths = tops[self._is_terrain].max(axis=0, initial=-np.inf)
        return np.where(np.isinf(depths), np.nan, -depths)


def _buries(depths: Floats, points: Floats, is_wall: Flags) -> bool:
    """Whether a body lies over nearly all the points, or over most of the walls with a level top."""
    buried = depths > 0
    if not (buried.any() and is_wall.any()):
        return False
    is_level = np.ptp((depths + points[:, 2])[buried]) < _LEVEL
    return bool(buried.mean() > 0.95 or (is_level and buried[is_wall].mean() > 0.6))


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
